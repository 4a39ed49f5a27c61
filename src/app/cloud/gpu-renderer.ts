import code from '../../../shaders/cloud.wgsl?raw';
import { isSoftware } from '../../compute/webgpu/adapter.ts';
import { type Cloud, pointWidth, viewProjection } from '../../figures/cloud.ts';
import { RAMP_LEVELS, rampBytes } from '../../figures/theme.ts';
import { type CloudRenderer, MODEST_BATCHES, type Scene } from './renderer.ts';

/** A browser that is slow to report finished work makes a fast GPU look slow, so the floor is high. */
const GPU_BATCHES = { first: 2 ** 21, least: 250_000 };
const DEPTH_FORMAT = 'depth24plus';
/** The shader's View: a matrix, a point's width with its padding, and the colours. */
const VIEW = { colours: 80, bytes: 80 + 4 * RAMP_LEVELS };
const CORNERS = 6;

/** @param onFailure called if the device is lost or reports an error, after which it draws nothing. */
export async function gpuRenderer(adapter: GPUAdapter, onFailure: () => void): Promise<CloudRenderer> {
  const device = await adapter.requestDevice();
  const canvas = document.createElement('canvas');
  canvas.dataset.renderer = 'webgpu';
  const context = canvas.getContext('webgpu');
  if (!(context instanceof GPUCanvasContext)) throw new Error('WebGPU cannot draw to a canvas here.');
  const format = navigator.gpu.getPreferredCanvasFormat();
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_DST;
  context.configure({ device, format, usage, alphaMode: 'premultiplied' });
  const module = device.createShaderModule({ code });
  const pipeline = await device.createRenderPipelineAsync({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format }] },
    depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'less' },
  });
  void device.lost.then(onFailure);
  device.addEventListener('uncapturederror', () => device.destroy());

  const view = device.createBuffer({
    size: VIEW.bytes,
    usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
  });
  // A canvas forgets its picture after each frame, so the points gather in a texture of our own.
  const targetsFor = keptUntilChanged((size: number) => {
    canvas.width = canvas.height = size;
    const attachment = {
      size: [size, size],
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
    };
    return [
      device.createTexture({ ...attachment, format }),
      device.createTexture({ ...attachment, format: DEPTH_FORMAT, usage: GPUTextureUsage.RENDER_ATTACHMENT }),
    ];
  });
  const uploaded = keptUntilChanged((cloud: Cloud) => {
    const size = Math.max(16, cloud.byteLength);
    const points = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST });
    device.queue.writeBuffer(points, 0, cloud);
    return [points];
  });

  function writeView({ cloud, camera, theme, size }: Scene): void {
    device.queue.writeBuffer(
      view,
      0,
      Float32Array.of(...viewProjection(camera), (2 * pointWidth(cloud, size)) / size),
    );
    device.queue.writeBuffer(view, VIEW.colours, rampBytes(theme));
  }

  return {
    canvas,
    batches: isSoftware(adapter) ? MODEST_BATCHES : GPU_BATCHES,
    async draw(scene, first, end) {
      const [picture, depths] = targetsFor(scene.size);
      const entries = [view, ...uploaded(scene.cloud)].map((buffer, binding) => ({
        binding,
        resource: { buffer },
      }));
      if (first === 0) writeView(scene);
      const loadOp = first === 0 ? 'clear' : 'load';
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginRenderPass({
        colorAttachments: [{ view: picture.createView(), loadOp, storeOp: 'store' }],
        depthStencilAttachment: {
          view: depths.createView(),
          depthClearValue: 1,
          depthLoadOp: loadOp,
          depthStoreOp: 'store',
        },
      });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.draw(CORNERS * (end - first), 1, CORNERS * first);
      pass.end();
      encoder.copyTextureToTexture({ texture: picture }, { texture: context.getCurrentTexture() }, [
        scene.size,
        scene.size,
      ]);
      device.queue.submit([encoder.finish()]);
      // It rejects only when the device is lost, and `onFailure` hears of that.
      await device.queue.onSubmittedWorkDone().catch(() => {});
    },
  };
}

/** Makes resources for a key, and destroys them when another key comes. */
function keptUntilChanged<Key, Resource extends { destroy(): unknown }>(
  make: (key: Key) => Resource[],
): (key: Key) => Resource[] {
  let kept: { key: Key; resources: Resource[] } | null = null;
  return (key) => {
    if (kept && kept.key === key) return kept.resources;
    for (const resource of kept?.resources ?? []) resource.destroy();
    kept = { key, resources: make(key) };
    return kept.resources;
  };
}
