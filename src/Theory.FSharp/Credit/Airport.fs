namespace GtFep.Theory

/// The airport game (Littlechild and Owen 1973): a coalition's value is the largest of its members' costs, which
/// are at least 0. Exact values cost one sort.
[<RequireQualifiedAccess>]
module Airport =

    let private check (costs: float[]) =
        Require.notNull (nameof costs) costs
        costs |> Array.iter (Require.nonNegative "cost")

    /// Each step up in cost is charged to the players who need it, at a share that depends on their number.
    let private divide (shareAmong: int -> float) (costs: float[]) =
        check costs
        let credit = Array.zeroCreate costs.Length
        let rising = Array.init costs.Length id |> Array.sortBy (Array.get costs)
        let mutable built = 0.0
        let mutable charged = 0.0

        for place in 0 .. costs.Length - 1 do
            let player = rising[place]
            charged <- charged + (costs[player] - built) * shareAmong (costs.Length - place)
            built <- costs[player]
            credit[player] <- charged

        credit

    /// The game itself; v(∅) = 0.
    [<CompiledName "Game">]
    let game (costs: float[]) : Game =
        check costs

        let dearestFirst =
            Array.init costs.Length id |> Array.sortByDescending (Array.get costs)

        let falling = dearestFirst |> Array.map (Array.get costs)

        Game.ofFunction costs.Length (fun coalition ->
            let mutable place = 0

            while place < falling.Length && not (coalition.Contains dearestFirst[place]) do
                place <- place + 1

            if place < falling.Length then falling[place] else 0.0)

    /// Exact Shapley values.
    [<CompiledName "Shapley">]
    let shapley (costs: float[]) : float[] =
        divide (fun users -> 1.0 / float users) costs

    /// Exact Banzhaf values, not normalised.
    [<CompiledName "Banzhaf">]
    let banzhaf (costs: float[]) : float[] =
        divide (fun users -> pown 0.5 (users - 1)) costs
