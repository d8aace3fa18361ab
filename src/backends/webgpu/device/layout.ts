import type { ArrayInfo, StructInfo, TypeInfo } from 'wgsl_reflect';

export const WORD_BYTES = 4;

/** What goes into a buffer: numbers for scalars, lists for vectors, matrices and arrays, objects for structs. */
export type Value = number | ArrayLike<number> | readonly Value[] | { readonly [member: string]: Value };

/** The same bytes seen as each of WGSL's scalar types. */
export class Words {
  readonly f32: Float32Array;
  readonly u32: Uint32Array;
  readonly i32: Int32Array;

  constructor(readonly bytes: ArrayBuffer) {
    this.f32 = new Float32Array(bytes);
    this.u32 = new Uint32Array(bytes);
    this.i32 = new Int32Array(bytes);
  }
}

type Writer = (words: Words, at: number, value: Value) => void;

/** Where the parts of a WGSL type lie, as the shader itself declares them. Offsets are in words. */
export class Layout {
  private writer?: Writer;

  constructor(private readonly type: TypeInfo) {}

  get bytes(): number {
    return this.type.size;
  }

  /** Of an array's elements. */
  get stride(): number {
    return (this.type as ArrayInfo).stride / WORD_BYTES;
  }

  /** Of a member of this struct, or of this array's structs. */
  offsetOf(name: string): number {
    const struct = (this.type.isArray ? (this.type as ArrayInfo).format : this.type) as StructInfo;
    const member = struct.members.find((candidate) => candidate.name === name);
    if (!member) throw new Error(`${struct.name} has no member ${name}.`);
    return member.offset / WORD_BYTES;
  }

  allocate(): Words {
    return new Words(new ArrayBuffer(this.bytes));
  }

  /** What `value` leaves out is zero. */
  encode(value: Value): Words {
    const words = this.allocate();
    this.writer ??= writerFor(this.type);
    this.writer(words, 0, value);
    return words;
  }
}

function writerFor(type: TypeInfo): Writer {
  if (type.isStruct) return structWriter(type as StructInfo);
  if (type.isArray) return listWriter(writerFor((type as ArrayInfo).format), (type as ArrayInfo).stride / WORD_BYTES);
  const name = type.getTypeName();
  const scalar = /u(32>?)?$/.test(name) ? 'u32' : /i(32>?)?$/.test(name) ? 'i32' : 'f32';
  const write: Writer = (words, at, value) => {
    words[scalar][at] = value as number;
  };
  if (name.startsWith('vec')) return listWriter(write, 1);
  const columns = Number(/^mat(\d)/.exec(name)?.[1]);
  return columns ? listWriter(listWriter(write, 1), type.size / WORD_BYTES / columns) : write;
}

function listWriter(write: Writer, stride: number): Writer {
  return (words, at, value) => {
    const list = value as ArrayLike<Value>;
    for (let n = 0; n < list.length; n++) write(words, at + n * stride, list[n]);
  };
}

function structWriter(struct: StructInfo): Writer {
  const members = new Map(
    struct.members.map(({ name, offset, type }) => [name, { offset: offset / WORD_BYTES, write: writerFor(type) }]),
  );
  return (words, at, value) => {
    const fields = value as Record<string, Value>;
    for (const name in fields) {
      const member = members.get(name);
      if (!member) throw new Error(`${struct.name} has no member ${name}.`);
      member.write(words, at + member.offset, fields[name]);
    }
  };
}
