// The three-dimensional embedding, point by point.
import code from '../../../shaders/cloud.wgsl?raw';
import { isSoftware } from '../../compute/webgpu/adapter.ts';
import { type Camera, type Cloud, CloudPainter, pointWidth, viewProjection } from '../../figures/cloud.ts';
import { RAMP_LEVELS, rampPixels, type Theme } from '../../figures/theme.ts';
import { gpuCanvas, keptUntilChanged } from './gpu-canvas.ts';
import { type Painter, showRaster } from './painter.ts';

export interface Scene {
  cloud: Cloud;
  camera: Camera;
  theme: Theme;
  /** Pixels a side. */
  size: number;
}

/** For a processor: enough at the least to show the shape while the camera moves. */
const MODEST_BATCHES = { first: 30_000, least: 15_000 };
/** A browser that is slow to report finished work makes a fast GPU look slow, so the floor is high. */
const GPU_BATCHES = { first: 2 ** 21, least: 250_000 };
const DEPTH_FORMAT = 'depth24plus';
/** The shader's View: a matrix, a point's width with its padding, and the colours. */
const VIEW = { colours: 80, bytes: 80 + 4 * RAMP_LEVELS };
const CORNERS = 6;

const partsOf = ({ cloud }: Scene): number => cloud.length / 4;

/** Stands in where there is no WebGPU, with the painter that reports use. */
export function canvasPainter(): Painter<Scene> {
  const canvas = document.createElement('canvas');
  let painter: CloudPainter | null = null;
  return {
    name: 'canvas',
    canvas,
    batches: MODEST_BATCHES,
    partsOf,
    async paint({ cloud, camera, theme, size }, first, end) {
      if (painter?.raster.size !== size || painter.theme !== theme) painter = new CloudPainter(size, theme);
      showRaster(canvas, painter.paint(cloud, camera, first, end));
    },
  };
}

export async function gpuPainter(adapter: GPUAdapter | null): Promise<Painter<Scene> | null> {
  const depthTest = { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'less' } as const;
  const gpu = adapter && (await gpuCanvas(adapter, code, depthTest));
  if (!gpu) return null;
  const { canvas, context, device, format, failed } = gpu;
  const view = gpu.buffer(VIEW.bytes, GPUBufferUsage.UNIFORM);
  // A canvas forgets its picture after each frame, so the points gather in a texture of our own.
  const targetsFor = keptUntilChanged((side: number) => {
    canvas.width = canvas.height = side;
    const [size, usage] = [[side, side], GPUTextureUsage.RENDER_ATTACHMENT];
    return [
      device.createTexture({ size, format, usage: usage | GPUTextureUsage.COPY_SRC }),
      device.createTexture({ size, format: DEPTH_FORMAT, usage }),
    ];
  });
  const uploaded = keptUntilChanged((cloud: Cloud) => [gpu.upload(cloud)]);

  return {
    name: 'webgpu',
    canvas,
    failed,
    batches: isSoftware(adapter) ? MODEST_BATCHES : GPU_BATCHES,
    partsOf,
    async paint({ cloud, camera, theme, size }, first, end) {
      if (first === 0) {
        const geometry = Float32Array.of(...viewProjection(camera), (2 * pointWidth(cloud, size)) / size);
        device.queue.writeBuffer(view, 0, geometry);
        device.queue.writeBuffer(view, VIEW.colours, rampPixels(theme));
      }
      const [picture, depths] = targetsFor(size);
      const loadOp = first === 0 ? 'clear' : 'load';
      const targets: GPURenderPassDescriptor = {
        colorAttachments: [{ view: picture.createView(), loadOp, storeOp: 'store' }],
        depthStencilAttachment: {
          view: depths.createView(),
          depthClearValue: 1,
          depthLoadOp: loadOp,
          depthStoreOp: 'store',
        },
      };
      const encoder = gpu.encode(targets, [view, ...uploaded(cloud)], CORNERS * first, CORNERS * end);
      encoder.copyTextureToTexture({ texture: picture }, { texture: context.getCurrentTexture() }, [
        size,
        size,
      ]);
      await gpu.submit(encoder);
    },
  };
}
