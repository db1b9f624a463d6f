namespace GtFep.Theory

open System
open System.Buffers
open System.Buffers.Binary

/// Packs numbers into bytes, eight each and little-endian on every machine.
[<Sealed>]
type internal Packer() =
    let buffer = ArrayBufferWriter<byte>()

    member _.Write(bits: uint64) : unit =
        BinaryPrimitives.WriteUInt64LittleEndian(buffer.GetSpan sizeof<uint64>, bits)
        buffer.Advance sizeof<uint64>

    member this.Write(value: float) : unit =
        this.Write(BitConverter.DoubleToUInt64Bits value)

    member this.Write(value: int) : unit = this.Write(uint64 value)
    member this.Write(value: bool) : unit = this.Write(if value then 1 else 0)
    member _.ToArray() : byte[] = buffer.WrittenSpan.ToArray()

/// Reads back what a packer wrote, in the same order.
[<Sealed>]
type internal Unpacker(bytes: byte[]) =
    let mutable position = 0

    member _.ReadUInt64() : uint64 =
        let start = position
        position <- start + sizeof<uint64>
        BinaryPrimitives.ReadUInt64LittleEndian(ReadOnlySpan(bytes, start, sizeof<uint64>))

    member this.ReadDouble() : float =
        BitConverter.UInt64BitsToDouble(this.ReadUInt64())

    member this.ReadInt32() : int = int (this.ReadUInt64())
    member this.ReadBoolean() : bool = this.ReadUInt64() <> 0UL
