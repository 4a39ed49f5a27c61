/** A canvas with a device of its own, and one shader to draw on it. Null where WebGPU cannot draw. */
export async function gpuCanvas(adapter: GPUAdapter, code: string, depthStencil?: GPUDepthStencilState) {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('webgpu');
  if (!(context instanceof GPUCanvasContext)) return null;
  const device = await adapter.requestDevice();
  const format = navigator.gpu.getPreferredCanvasFormat();
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_DST;
  context.configure({ device, format, usage, alphaMode: 'premultiplied' });
  const module = device.createShaderModule({ code });
  const stages = { vertex: { module }, fragment: { module, targets: [{ format }] } };
  const pipeline = await device.createRenderPipelineAsync({ layout: 'auto', ...stages, depthStencil });
  // A device that reports an error, as it does for a series beyond its limits, is left to the collector.
  // Firefox draws no more frames if it is destroyed with one on its way.
  const erred = new Promise((resolve) => device.addEventListener('uncapturederror', resolve));
  const buffer = (size: number, usage: number = GPUBufferUsage.STORAGE): GPUBuffer =>
    device.createBuffer({ size, usage: usage | GPUBufferUsage.COPY_DST });

  return {
    canvas,
    context,
    device,
    format,
    failed: Promise.race([device.lost, erred]),
    buffer,
    upload(words: ArrayBufferView<ArrayBuffer>): GPUBuffer {
      const filled = buffer(Math.max(16, words.byteLength));
      device.queue.writeBuffer(filled, 0, words);
      return filled;
    },
    /** One pass over the vertices first ≤ i < end, with the buffers in the order of their bindings. */
    encode(
      targets: GPURenderPassDescriptor,
      buffers: GPUBuffer[],
      first: number,
      end: number,
    ): GPUCommandEncoder {
      const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginRenderPass(targets);
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.draw(end - first, 1, first);
      pass.end();
      return encoder;
    },
    async submit(encoder: GPUCommandEncoder): Promise<void> {
      device.queue.submit([encoder.finish()]);
      // It rejects only when the device is lost, and `failed` tells of that.
      await device.queue.onSubmittedWorkDone().catch(() => {});
    },
  };
}

/** Makes resources for a key, and destroys them when another key comes. */
export function keptUntilChanged<Key, Resource extends { destroy(): unknown }>(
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
