namespace GtFep.Theory

open System
open System.Collections.Generic

/// Coalitions that are numbered when first planned, and evaluated later, together and once each.
[<Sealed>]
type internal CoalitionLedger(evaluate: Func<Coalition[], float[]>) =
    let numbers = Dictionary<Coalition, int>()
    let planned = List<Coalition>()
    let values = List<float>()

    member _.Count: int = planned.Count

    member _.Values: IReadOnlyList<float> = values

    member _.Plan(coalition: Coalition) : int =
        if numbers.TryAdd(coalition, planned.Count) then
            planned.Add coalition

        numbers[coalition]

    /// Evaluates what is still open among the first `count` coalitions.
    member _.Settle(count: int) : unit =
        if count > values.Count then
            values.AddRange(Batches.ask evaluate (planned.GetRange(values.Count, count - values.Count).ToArray()))

/// Estimates Owen values from coalition values alone.
///
/// The groups' values come from `ShapleyEstimator`, on the game whose players are the groups. How far each member
/// lies from an equal share comes from walks: after a random set of other groups, the members arrive in random order.
/// Where the budget allows, each walk is averaged with its mirror image, which cancels all error from pairs.
[<RequireQualifiedAccess>]
module OwenEstimator =

    /// A spread needs two rounds of walks.
    [<Literal>]
    let private LeastRounds = 2

    /// With fewer mirrored rounds than this, the spread would be too poorly known.
    [<Literal>]
    let private LeastMirroredRounds = 4

    /// Walks over known coalitions cost nothing, so they need an end of their own, in steps per unit of budget.
    [<Literal>]
    let private MostStepsPerEvaluation = 4

    /// The members' places in order of arrival, and the ledger's numbers of the coalitions before and after each.
    type private Walk = { Order: int[]; Steps: int[] }

    let private roundCost (groups: Coalition[]) =
        groups
        |> Array.sumBy (fun group -> if group.Size > 1 then group.Size + 1 else 0)

    /// The least budget for these groups.
    [<CompiledName "MinBudget">]
    let minBudget (groups: Coalition[]) : int =
        let exact = Owen.coalitionsNeeded groups
        int (min exact (float (ShapleyEstimator.MinBudget + LeastRounds * roundCost groups)))

    /// The part of the budget that goes to the groups' values: all unions of groups, if that is at most half.
    let private quotientBudget (budget: int) (groups: Coalition[]) =
        let unions = pown 2.0 groups.Length
        let share = float groups.Length / float (groups.Length + roundCost groups / 2)

        let wanted =
            if unions <= float budget / 2.0 then
                unions
            else
                share * float budget

        max ShapleyEstimator.MinBudget (min (int wanted) (budget - LeastRounds * roundCost groups))

    let private planWalks
        (partition: Partition)
        (ledger: CoalitionLedger)
        (mirrored: bool)
        (random: RandomStream)
        (group: int)
        =
        let members = partition.Members[group]

        let walk (earlier: int[]) (order: int[]) =
            let arrive (coalition: Coalition) (place: int) = coalition.With members[place]
            let coalitions = Array.scan arrive (partition.Union(Coalition.Of earlier)) order

            {
                Order = order
                Steps = Array.map ledger.Plan coalitions
            }

        let groupOrder = random.Permutation partition.Count
        let place = Array.IndexOf(groupOrder, group)
        let order = random.Permutation members.Length

        [|
            walk groupOrder[.. place - 1] order
            if mirrored then
                walk groupOrder[place + 1 ..] (Array.rev order)
        |]

    /// As many rounds as the budget pays for, each with the walks of every group in `shared`.
    let private sampleRounds (budget: int) (ledger: CoalitionLedger) (cost: int) (plan: bool -> Walk[][]) =
        let mirrored = budget - ledger.Count >= 2 * LeastMirroredRounds * cost
        let most = MostStepsPerEvaluation * budget / (if mirrored then 2 * cost else cost)
        let rounds = List<Walk[][]>()
        let mutable paid = ledger.Count

        while ledger.Count <= budget && rounds.Count < most do
            let round = plan mirrored

            if ledger.Count <= budget then
                rounds.Add round
                paid <- ledger.Count

        ledger.Settle paid
        rounds.ToArray()

    /// Each member's marginal contribution beyond the mean of its group's, in units of `scale`.
    let private leads (values: IReadOnlyList<float>) (scale: float) (walks: Walk[]) =
        let gains = Array.zeroCreate<float> walks[0].Order.Length

        for walk in walks do
            for step in 0 .. gains.Length - 1 do
                let gain = (values[walk.Steps[step + 1]] - values[walk.Steps[step]]) / scale
                gains[walk.Order[step]] <- gains[walk.Order[step]] + gain / float walks.Length

        let mean = Array.average gains
        gains |> Array.map (fun gain -> gain - mean)

    let private squaredResiduals (draws: float[]) =
        let mean = Array.average draws
        draws |> Array.map (fun draw -> pown (draw - mean) 2)

    /// The square of a residual of the size that makes up most of the variance; none if all is rounding error.
    let private typicalSurprise (squares: float[]) =
        if Array.max squares < 1e-26 then
            None
        else
            Some(Array.sumBy (fun square -> square * square) squares / Array.sum squares)

    /// The variance of each member's mean, from draws by group, member and round. Few draws may miss a rare step, so
    /// each member is charged half of one more surprise, like those of its group and of all groups. They also give the
    /// error heavier tails than a normal one, which the widening allows for.
    let private variances (draws: float[][][]) =
        let squares = draws |> Array.map (Array.map squaredResiduals)
        let sawNothing = draws |> Array.forall (Array.forall (Array.forall ((=) 0.0)))

        let anywhere =
            typicalSurprise (squares |> Array.collect Array.concat)
            |> Option.defaultValue (if sawNothing then 0.25 else 0.0)

        squares
        |> Array.map (fun group ->
            let surprise = typicalSurprise (Array.concat group) |> Option.defaultValue anywhere
            let rounds = float group[0].Length
            let widening = 1.0 + 0.7 / (rounds - 1.0)
            let unseen = 0.25 * (surprise + anywhere)

            group
            |> Array.map (fun own -> widening * (Array.sum own + unseen) / (rounds * (rounds - 1.0))))

    let private sampled
        (budget: int)
        (random: RandomStream)
        (groups: Coalition[])
        (partition: Partition)
        (ledger: CoalitionLedger)
        =
        let unionValues (chosen: Coalition[]) =
            let numbers = chosen |> Array.map (partition.Union >> ledger.Plan)
            ledger.Settle ledger.Count
            numbers |> Array.map (fun number -> ledger.Values[number])

        let quotient =
            ShapleyEstimator.estimateInBatches
                (quotientBudget budget groups)
                (random.Split "groups")
                groups.Length
                (Func<_, _> unionValues)

        let equalShares (totals: float[]) =
            partition.GroupOf()
            |> Array.map (fun group -> totals[group] / float groups[group].Size)

        let values, errors =
            equalShares quotient.Values, equalShares quotient.StandardErrors

        let shared =
            Array.init groups.Length id
            |> Array.filter (fun group -> groups[group].Size > 1)

        if shared.Length > 0 then
            let stream = random.Split "walks"

            let plan (mirrored: bool) =
                shared |> Array.map (planWalks partition ledger mirrored stream)

            let rounds = sampleRounds budget ledger (roundCost groups) plan
            let scale = max 1e-300 (Seq.max ledger.Values - Seq.min ledger.Values)
            let rounding = 1e-14 * (scale + abs quotient.Baseline)

            let draws =
                Array.transpose rounds
                |> Array.map (Array.map (leads ledger.Values scale) >> Array.transpose)

            for group, ofGroup, spreads in Array.zip3 shared draws (variances draws) do
                for player, own, variance in Array.zip3 partition.Members[group] ofGroup spreads do
                    values[player] <- values[player] + scale * Array.average own
                    errors[player] <- max rounding (Double.Hypot(errors[player], scale * sqrt variance))

        {
            Values = values
            StandardErrors = errors
            GroupValues = quotient.Values
            GroupStandardErrors = quotient.StandardErrors
            IsExact = false
        }

    /// Estimates from at most `budget` distinct evaluations, asked for in a few large batches. The values are exact
    /// if the budget covers `Owen.coalitionsNeeded`.
    [<CompiledName "EstimateInBatches">]
    let estimateInBatches
        (budget: int)
        (random: RandomStream)
        (groups: Coalition[])
        (players: int)
        (evaluate: Func<Coalition[], float[]>)
        : OwenValues =
        Require.between (nameof players) 0 ShapleyEstimator.MaxPlayers players
        Require.notNull (nameof random) random
        Require.notNull (nameof evaluate) evaluate
        let partition = Partition(players, groups)

        if Owen.coalitionsNeeded groups <= float (min budget Owen.MaxCoalitions) then
            Owen.exactInBatches groups players evaluate
        else
            Require.between (nameof budget) (minBudget groups) (ShapleyEstimator.maxBudget players) budget
            sampled budget random groups partition (CoalitionLedger evaluate)
