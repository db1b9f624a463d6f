namespace GtFep.Theory

open System.IO
open System.Security.Cryptography

/// A scout's state as bytes: a format number, its kind, the state in little-endian order, and a SHA-256 digest.
[<RequireQualifiedAccess>]
module internal Checkpoint =

    /// Raise this when the shapes, the motions or the rows of a table change.
    [<Literal>]
    let private Format = 1

    let private writeGauge (writer: BinaryWriter) (gauge: Gauge) =
        writer.Write gauge.Count
        writer.Write gauge.Origin
        writer.Write gauge.Unit
        writer.Write gauge.Grain
        writer.Write gauge.Visited

        for sighting in gauge.Recent do
            writer.Write sighting.Place
            writer.Write sighting.Half

    let private readGauge (reader: BinaryReader) : Gauge =
        let count = reader.ReadInt32()
        let origin = reader.ReadDouble()
        let unit = reader.ReadDouble()
        let grain = reader.ReadDouble()
        let visited = reader.ReadUInt64()

        let readSighting (_: int) : Sighting =
            let place = reader.ReadInt32()

            {
                Place = place
                Half = reader.ReadDouble()
            }

        {
            Count = count
            Origin = origin
            Unit = unit
            Grain = grain
            Recent = Array.init (min count Gauge.Memory) readSighting
            Visited = visited
        }

    let private writeTable (writer: BinaryWriter) (table: FilterTable) =
        writer.Write table.Window.First
        writer.Write table.Window.Limit
        writer.Write table.Cells.Length

        for cell in table.Cells do
            writer.Write cell

    let private readTable (reader: BinaryReader) : FilterTable =
        let first = reader.ReadInt32()
        let limit = reader.ReadInt32()

        {
            Window = { First = first; Limit = limit }
            Cells = Array.init (reader.ReadInt32()) (fun _ -> reader.ReadDouble())
        }

    let private writeScout (writer: BinaryWriter) (state: ScoutState) =
        writer.Write state.Range.Initial
        writer.Write state.Range.Lowest
        writer.Write state.Range.Highest
        writer.Write state.Seed
        writer.Write state.Next
        writer.Write state.IsChecking
        writeGauge writer state.Gauge
        Array.iter (writeTable writer) state.Bank.Tables

    let private readScout (reader: BinaryReader) : ScoutState =
        let range =
            PrecisionRange(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())

        let seed = reader.ReadUInt64()
        let next = reader.ReadInt32()
        let isChecking = reader.ReadBoolean()
        let gauge = readGauge reader

        {
            Range = range
            Seed = seed
            Gauge = gauge
            Bank = HillBank.ofTables (Array.init HillBank.size (fun _ -> readTable reader))
            Next = next
            IsChecking = isChecking
        }

    let private seal (kind: string) (writeBody: BinaryWriter -> unit) =
        use bytes = new MemoryStream()
        use writer = new BinaryWriter(bytes)
        writer.Write Format
        writer.Write kind
        writeBody writer
        writer.Write(SHA256.HashData(bytes.ToArray()))
        bytes.ToArray()

    let private unseal (kind: string) (checkpoint: byte[]) (readBody: BinaryReader -> 'State) =
        Require.notNull (nameof checkpoint) checkpoint

        let body =
            Array.truncate (max 0 (checkpoint.Length - SHA256.HashSizeInBytes)) checkpoint

        if body.Length < sizeof<int> || SHA256.HashData body <> checkpoint[body.Length ..] then
            invalidArg (nameof checkpoint) $"These bytes are not the checkpoint of a {kind}, or are damaged."

        use reader = new BinaryReader(new MemoryStream(body))
        let format = reader.ReadInt32()

        if format <> Format then
            invalidArg (nameof checkpoint) $"The checkpoint has format {format}, but this release reads {Format}."

        let saved = reader.ReadString()

        if saved <> kind then
            invalidArg (nameof checkpoint) $"This is the checkpoint of a {saved}, not of a {kind}."

        readBody reader

    let write (state: ScoutState) : byte[] =
        seal "scout" (fun writer -> writeScout writer state)

    let read (checkpoint: byte[]) : ScoutState = unseal "scout" checkpoint readScout

    let writeTeam (team: TeamState) : byte[] =
        seal "team of scouts" (fun writer ->
            writer.Write team.Epoch
            writer.Write team.Offset
            writer.Write team.Scouts.Length
            Array.iter (writeScout writer) team.Scouts)

    let readTeam (checkpoint: byte[]) : TeamState =
        unseal "team of scouts" checkpoint (fun reader ->
            let epoch = reader.ReadInt32()
            let offset = reader.ReadDouble()
            let scouts = Array.init (reader.ReadInt32()) (fun _ -> readScout reader)

            {
                Scouts = scouts
                Held = Array.map Scouting.estimate scouts
                Offset = offset
                Epoch = epoch
            })
