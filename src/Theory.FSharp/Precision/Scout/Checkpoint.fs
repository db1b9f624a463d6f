namespace GtFep.Theory

open System.Security.Cryptography

type internal CheckpointKind =
    | Scout = 1
    | ScoutTeam = 2

/// A scout's state as bytes: a format number, its kind, the state, and a SHA-256 digest.
[<RequireQualifiedAccess>]
module internal Checkpoint =

    /// Raise this when the shapes, the motions or the rows of a table change.
    [<Literal>]
    let private Format = 1

    let private writeGauge (writer: Packer) (gauge: Gauge) =
        writer.Write gauge.Count
        writer.Write gauge.Origin
        writer.Write gauge.Unit
        writer.Write gauge.Grain
        writer.Write gauge.Visited

        for sighting in gauge.Recent do
            writer.Write sighting.Place
            writer.Write sighting.Half

    let private readGauge (reader: Unpacker) : Gauge =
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

    let private writeTable (writer: Packer) (table: FilterTable) =
        writer.Write table.Window.First
        writer.Write table.Window.Limit
        writer.Write table.Cells.Length

        for cell in table.Cells do
            writer.Write cell

    let private readTable (reader: Unpacker) : FilterTable =
        let first = reader.ReadInt32()
        let limit = reader.ReadInt32()

        {
            Window = { First = first; Limit = limit }
            Cells = Array.init (reader.ReadInt32()) (fun _ -> reader.ReadDouble())
        }

    let private writeScout (writer: Packer) (state: ScoutState) =
        writer.Write state.Range.Initial
        writer.Write state.Range.Lowest
        writer.Write state.Range.Highest
        writer.Write state.Seed
        writer.Write state.Next
        writer.Write state.IsChecking
        writeGauge writer state.Gauge
        Array.iter (writeTable writer) state.Bank.Tables

    let private readScout (reader: Unpacker) : ScoutState =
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

    let private seal (kind: CheckpointKind) (writeBody: Packer -> unit) =
        let writer = Packer()
        writer.Write Format
        writer.Write(int kind)
        writeBody writer
        let body = writer.ToArray()
        Array.append body (SHA256.HashData body)

    let private unseal (kind: CheckpointKind) (checkpoint: byte[]) (readBody: Unpacker -> 'State) =
        Require.notNull (nameof checkpoint) checkpoint

        let body =
            Array.truncate (max 0 (checkpoint.Length - SHA256.HashSizeInBytes)) checkpoint

        if body.Length < sizeof<int> || SHA256.HashData body <> checkpoint[body.Length ..] then
            invalidArg (nameof checkpoint) $"These bytes are not the checkpoint of a {kind}, or are damaged."

        let reader = Unpacker body
        let format = reader.ReadInt32()

        if format <> Format then
            invalidArg (nameof checkpoint) $"The checkpoint has format {format}, but this release reads {Format}."

        let saved = enum<CheckpointKind>(reader.ReadInt32())

        if saved <> kind then
            invalidArg (nameof checkpoint) $"This is the checkpoint of a {saved}, not of a {kind}."

        readBody reader

    let write (state: ScoutState) : byte[] =
        seal CheckpointKind.Scout (fun writer -> writeScout writer state)

    let read (checkpoint: byte[]) : ScoutState =
        unseal CheckpointKind.Scout checkpoint readScout

    let writeTeam (team: TeamState) : byte[] =
        seal CheckpointKind.ScoutTeam (fun writer ->
            writer.Write team.Epoch
            writer.Write team.Offset
            writer.Write team.Scouts.Length
            Array.iter (writeScout writer) team.Scouts)

    let readTeam (checkpoint: byte[]) : TeamState =
        unseal CheckpointKind.ScoutTeam checkpoint (fun reader ->
            let epoch = reader.ReadInt32()
            let offset = reader.ReadDouble()
            let scouts = Array.init (reader.ReadInt32()) (fun _ -> readScout reader)

            {
                Scouts = scouts
                Held = Array.map Scouting.estimate scouts
                Offset = offset
                Epoch = epoch
            })
