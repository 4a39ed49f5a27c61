import { seriesPlot } from '../figures/plots/series.ts';
import { requestFrom } from './model/address.ts';
import { Session } from './model/session.ts';
import { unfoldingOf } from './model/unfolder.ts';
import { backendView } from './views/backend.ts';
import { choicesView } from './views/choices.ts';
import { delayView } from './views/delay.ts';
import { dimensionView } from './views/dimension.ts';
import { embeddingView } from './views/embedding.ts';
import { exportView } from './views/export.ts';
import { figureSlots } from './views/slots.ts';
import { sourceView } from './views/source.ts';
import { statusView } from './views/status.ts';
import { pageTheme } from './views/theme.ts';

const request = requestFrom(location.search);
const session = new Session(request);
session.analyze(request);

// A page that is not secure has no `gpu` at all.
const adapter = Promise.resolve(
  navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' }) ?? null,
).catch(() => null);
const theme = pageTheme();
const slots = figureSlots(theme);
const unfolding = unfoldingOf(session, theme);

sourceView(session);
choicesView(session);
statusView(session);
slots('series').draw(
  (look) => session.measurement.value && seriesPlot(look, session.measurement.value.outline),
);
delayView(session, slots, unfolding);
embeddingView(slots('embedding'), unfolding, session.camera, adapter);
dimensionView(session, slots);
backendView(session, adapter);
exportView(session);
