namespace GtFep.Theory

open System
open System.Numerics

/// What each group earns as one player, and how its members share that.
type OwenValues =
    {
        /// One per player; those of a group's members sum to the group's value.
        Values: float[]
        /// Value ± 1.96 of these is a player's 95% interval. Zero when exact.
        StandardErrors: float[]
        /// One per group: its Shapley value in the game whose players are the groups.
        GroupValues: float[]
        /// The standard error of each group's value.
        GroupStandardErrors: float[]
        /// Whether nothing was sampled.
        IsExact: bool
    }

/// The Owen value: a player's marginal contribution, averaged over the orders of arrival in which each group's
/// members arrive together. Every player must be in exactly one of the groups.
[<RequireQualifiedAccess>]
module Owen =

    [<Literal>]
    let private BatchSize = 65_536

    /// The most coalitions that exact values may need, which is as many as the largest table holds.
    [<Literal>]
    let MaxCoalitions = 268_435_456

    /// How many coalitions exact values need: the unions of groups, and those with a part of one more group.
    [<CompiledName "CoalitionsNeeded">]
    let coalitionsNeeded (groups: Coalition[]) : float =
        Require.notNull (nameof groups) groups
        let parts = groups |> Array.sumBy (fun group -> pown 2.0 group.Size - 2.0)
        pown 2.0 groups.Length * (1.0 + parts / 2.0)

    let private exactly (values: float[]) (groupValues: float[]) =
        {
            Values = values
            StandardErrors = Array.zeroCreate values.Length
            GroupValues = groupValues
            GroupStandardErrors = Array.zeroCreate groupValues.Length
            IsExact = true
        }

    let private summedByGroup (partition: Partition) (values: float[]) =
        exactly values (partition.Members |> Array.map (Array.sumBy (Array.get values)))

    let private quotientTable (partition: Partition) (evaluate: Func<Coalition[], float[]>) =
        let table = Array.zeroCreate<float>(1 <<< partition.Count)
        let batch = min table.Length BatchSize

        for start in 0..batch .. table.Length - 1 do
            let unions =
                Array.init batch (fun k -> partition.Union(Coalition.FromMask(uint64 (start + k))))

            (Batches.ask evaluate unions).CopyTo(table, start)

        table

    /// A part of one group that joins some whole groups. Both are given as bits.
    [<Struct>]
    type private Arrival = { Group: int; Part: int; Earlier: int }

    let private arrivals (partition: Partition) =
        seq {
            for group in 0 .. partition.Count - 1 do
                for part in 1 .. (1 <<< partition.Members[group].Length) - 2 do
                    for earlier in 0 .. (1 <<< partition.Count) - 1 do
                        if (earlier >>> group) &&& 1 = 0 then
                            {
                                Group = group
                                Part = part
                                Earlier = earlier
                            }
        }

    let private coalitionAfter (partition: Partition) (arrival: Arrival) =
        let members = partition.Members[arrival.Group]
        let mutable coalition = partition.Union(Coalition.FromMask(uint64 arrival.Earlier))

        for place in 0 .. members.Length - 1 do
            if (arrival.Part >>> place) &&& 1 = 1 then
                coalition <- coalition.With members[place]

        coalition

    /// Exact values from `coalitionsNeeded` evaluations, each asked for once. Within a group, they are the Shapley
    /// values of the game in which a part of the group is worth what it would earn in the group's place.
    [<CompiledName "ExactInBatches">]
    let exactInBatches (groups: Coalition[]) (players: int) (evaluate: Func<Coalition[], float[]>) : OwenValues =
        Require.notNull (nameof evaluate) evaluate
        let partition = Partition(players, groups)

        if coalitionsNeeded groups > float MaxCoalitions then
            invalidArg
                (nameof groups)
                $"Exact values would need over {MaxCoalitions} coalitions. Use a sampling method."

        let count = partition.Count
        let quotient = quotientTable partition evaluate
        let groupValues = Shapley.exact (Game.OwnTable quotient)

        let chances =
            Array.init count (fun size -> 1.0 / (float count * Counting.choose (count - 1) size))

        let inner =
            partition.Members
            |> Array.map (fun members -> Array.zeroCreate<float>(1 <<< members.Length))

        for batch in arrivals partition |> Seq.chunkBySize BatchSize do
            let values = Batches.ask evaluate (batch |> Array.map (coalitionAfter partition))

            for k in 0 .. batch.Length - 1 do
                let arrival = batch[k]
                let table = inner[arrival.Group]
                let chance = chances[BitOperations.PopCount(uint32 arrival.Earlier)]
                table[arrival.Part] <- table[arrival.Part] + chance * (values[k] - quotient[arrival.Earlier])

        let values = Array.zeroCreate players

        for group in 0 .. count - 1 do
            let table = inner[group]
            table[table.Length - 1] <- groupValues[group]

            for player, value in Array.zip partition.Members[group] (Shapley.exact (Game.OwnTable table)) do
                values[player] <- value

        exactly values groupValues

    /// Exact values of a game.
    [<CompiledName "Exact">]
    let exact (groups: Coalition[]) (game: Game) : OwenValues =
        exactInBatches groups game.Players (Func<_, _>(Array.map game.Value))

    /// Splits an amount equally among the groups that the claimants are in, and then among each group's claimants.
    let private split (groupOf: int[]) (credit: float[]) (amount: float) (claimants: int[]) =
        let byGroup = claimants |> Array.groupBy (Array.get groupOf)

        for _, fellows in byGroup do
            for player in fellows do
                credit[player] <- credit[player] + amount / (float byGroup.Length * float fellows.Length)

    /// Exact values of a game given by its dividends, for any number of players.
    [<CompiledName "OfDividends">]
    let ofDividends (groups: Coalition[]) (players: int) (dividends: CoalitionScore[]) : OwenValues =
        DividendGame.game players dividends |> ignore
        let partition = Partition(players, groups)
        let groupOf, credit = partition.GroupOf(), Array.zeroCreate players

        for dividend in dividends do
            split groupOf credit dividend.Score dividend.Coalition.Members

        summedByGroup partition credit

    /// Exact values of an airport game: each step up in cost is split among those who need it.
    [<CompiledName "OfAirport">]
    let ofAirport (groups: Coalition[]) (costs: float[]) : OwenValues =
        let partition = Partition((Airport.game costs).Players, groups)
        let groupOf, credit = partition.GroupOf(), Array.zeroCreate costs.Length
        let everyone = Array.init costs.Length id

        for built, needed in Array.append [| 0.0 |] costs |> Array.distinct |> Array.sort |> Array.pairwise do
            split groupOf credit (needed - built) (everyone |> Array.filter (fun player -> costs[player] >= needed))

        summedByGroup partition credit
