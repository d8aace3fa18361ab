import type { VariableInfo } from 'wgsl_reflect';
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';

/** Reflection needs only the declarations, and is much quicker without the rest. */
const FUNCTION = /^(@compute.*\n)?fn [\s\S]*?^}$/gm;

/** One compiled shader. Each of its bindings takes the buffer that has the binding's name. */
export class Kernel {
  readonly bindings: readonly VariableInfo[];
  readonly compiled: Promise<void>;
  private readonly layout: GPUBindGroupLayout;
  private pipeline?: GPUComputePipeline;
  private bindGroup?: GPUBindGroup;

  constructor(
    private readonly device: GPUDevice,
    private readonly label: string,
    code: string,
    readonly workgroups: number,
    /** The part of a step that its time counts towards. */
    readonly stage: string,
  ) {
    const { uniforms, storage } = new WgslReflect(code.replace(FUNCTION, ''));
    this.bindings = [...uniforms, ...storage];
    const entryFor = ({ binding }: VariableInfo, type: GPUBufferBindingType): GPUBindGroupLayoutEntry => ({
      binding,
      visibility: GPUShaderStage.COMPUTE,
      buffer: { type },
    });
    this.layout = device.createBindGroupLayout({
      entries: [
        ...uniforms.map((variable) => entryFor(variable, 'uniform')),
        ...storage.map((variable) => entryFor(variable, variable.access === 'read' ? 'read-only-storage' : 'storage')),
      ],
    });
    this.compiled = this.compile(code);
  }

  private async compile(code: string): Promise<void> {
    const { device, label } = this;
    const module = device.createShaderModule({ label, code });
    const layout = device.createPipelineLayout({ bindGroupLayouts: [this.layout] });
    try {
      this.pipeline = await device.createComputePipelineAsync({ label, layout, compute: { module } });
    } catch (cause) {
      const lines = code.split('\n');
      const { messages } = await module.getCompilationInfo();
      const details = messages.map(({ message, lineNum }) => `${message}\n${lines[lineNum - 1]}`);
      throw new Error(`The kernel ${label} did not compile: ${details.join('\n') || cause}`, { cause });
    }
  }

  /** To be called when a buffer has been replaced. */
  unbind(): void {
    this.bindGroup = undefined;
  }

  dispatch(pass: GPUComputePassEncoder, bufferNamed: (name: string) => GPUBuffer): void {
    if (!this.pipeline) throw new Error(`The kernel ${this.label} is not compiled yet.`);
    this.bindGroup ??= this.device.createBindGroup({
      layout: this.layout,
      entries: this.bindings.map(({ binding, name }) => ({ binding, resource: { buffer: bufferNamed(name) } })),
    });
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, this.bindGroup);
    pass.dispatchWorkgroups(this.workgroups);
  }
}
