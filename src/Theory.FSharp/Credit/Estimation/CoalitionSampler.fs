namespace GtFep.Theory

open System.Collections.Generic

/// Dividing evaluations among coalition sizes.
[<RequireQualifiedAccess>]
module internal Allocation =

    /// How many more to draw of each size, `count` in all at most, so that the totals come as near to the
    /// proportions `shares` as what is held already and the capacities allow.
    let topUp (random: RandomStream) (count: int) (shares: float[]) (held: int[]) (capacities: float[]) : int[] =
        let wanted (scale: float) =
            shares
            |> Array.mapi (fun s share -> max 0.0 (min capacities[s] (scale * share) - float held[s]))

        let mutable low, high = 1e-30, 1e30

        for _ in 1..64 do
            let middle = sqrt (low * high)

            if Array.sum (wanted middle) > float count then
                high <- middle
            else
                low <- middle

        // Rounding the running total spreads the fractions evenly over neighbouring sizes.
        wanted low
        |> Array.scan (+) (0.001 + 0.998 * random.NextDouble())
        |> Array.pairwise
        |> Array.map (fun (before, after) -> int after - int before)

    /// How many sizes each size stands for. One that has no draw, and is not known in full, lends its weight to the
    /// nearest that have one.
    let spans (counts: int[]) (capacities: float[]) : float[] =
        let sizes = [| 1 .. counts.Length - 2 |]
        let drawn = sizes |> Array.filter (fun size -> counts[size] > 0)
        let result = Array.zeroCreate<float> counts.Length

        for size in sizes do
            if capacities[size] > 0.0 && drawn.Length > 0 then
                let found = System.Array.BinarySearch(drawn, size)

                let around =
                    if found >= 0 then
                        [| size |]
                    else
                        drawn[~~~found - 1 .. ~~~found]

                let distance = around |> Array.map (fun other -> abs (other - size)) |> Array.min
                let nearest = around |> Array.filter (fun other -> abs (other - size) = distance)

                for other in nearest do
                    result[other] <- result[other] + 1.0 / float nearest.Length

        result

/// Draws distinct coalitions, uniformly within each size, and keeps their values. Those `given` join the sample
/// as they are, and the draws are from the rest.
[<Sealed>]
type internal CoalitionSampler
    (n: int, foldCount: int, given: Coalition[], random: RandomStream, evaluate: Coalition[] -> float[]) =
    let drawn = List<Coalition> given
    let values = List<float>()

    let folds =
        Dictionary(given |> Seq.map (fun coalition -> KeyValuePair(coalition, -1)))

    let counts = Array.zeroCreate<int>(n + 1)

    let totals =
        Array.init (n + 1) (fun s -> if s = 0 || s = n then 0.0 else Counting.choose n s)

    let givenCounts = given |> Array.countBy _.Size |> readOnlyDict

    let capacities =
        totals
        |> Array.mapi (fun s total -> total - float (givenCounts.GetValueOrDefault s))

    let deck = Array.init n id
    let mutable paired = false

    let add (fold: int) (coalition: Coalition) =
        let isNew = folds.TryAdd(coalition, fold)

        if isNew then
            drawn.Add coalition
            counts[coalition.Size] <- counts[coalition.Size] + 1

        isNew

    // A pair shares a fold, so that neither is predicted from the other.
    let addComplement (coalition: Coalition) =
        add folds[coalition] (coalition.Complement n) |> ignore

    let rec draw (size: int) =
        for place in 0 .. size - 1 do
            let other = place + random.NextInt(n - place)
            let player = deck[other]
            deck[other] <- deck[place]
            deck[place] <- player

        let coalition = Coalition.Of deck[.. size - 1]
        let turn = if paired then drawn.Count / 2 else drawn.Count

        if not (add (turn % foldCount) coalition) then
            draw size
        elif paired then
            addComplement coalition

    let evaluateNew () =
        if drawn.Count > values.Count then
            values.AddRange(evaluate (drawn.GetRange(values.Count, drawn.Count - values.Count).ToArray()))

    let inOrderOfSize () =
        Seq.init drawn.Count id
        |> Seq.sortBy (fun index -> drawn[index].Size)
        |> Array.ofSeq

    let partners (order: int[]) =
        let rows =
            order
            |> Seq.mapi (fun row index -> KeyValuePair(drawn[index], row))
            |> Dictionary

        order
        |> Array.map (fun index -> rows.GetValueOrDefault(drawn[index].Complement n, -1))

    member _.Drawn: int = drawn.Count - given.Length

    /// Pairs are a fair sample only if no complement of a given coalition is left to draw.
    member _.CanPair: bool =
        given
        |> Array.forall (fun coalition -> folds.GetValueOrDefault(coalition.Complement n, 0) < 0)

    /// Draws up to `count` more, aiming at totals per size in the proportions `shares`.
    member _.Draw(count: int, shares: float[]) : unit =
        let extra =
            if paired then
                // A pair is drawn by its smaller half; at size N/2 both halves are of one size.
                let perPair (s: int) = if 2 * s = n then 2 else 1
                let lower (read: int -> 'T) = Array.init (n / 2 + 1) read

                Allocation.topUp
                    random
                    (count / 2)
                    (lower (fun s -> (shares[s] + shares[n - s]) / float (perPair s)))
                    (lower (fun s -> counts[s] / perPair s))
                    (lower (fun s -> capacities[s] / float (perPair s)))
            else
                Allocation.topUp random count shares counts capacities

        for size in 1 .. extra.Length - 1 do
            for _ in 1 .. extra[size] do
                draw size

        evaluateNew ()

    /// Adds the complements of up to `count` coalitions, spread evenly over those drawn.
    member this.Probe(count: int) : unit =
        let total = this.Drawn

        for step in 0 .. count - 1 do
            addComplement drawn[given.Length + int (int64 (2 * step + 1) * int64 total / int64 (2 * count))]

        evaluateNew ()

    /// Adds every missing complement, and draws in pairs from now on.
    member _.PairUp() : unit =
        drawn.ToArray() |> Array.iter addComplement
        paired <- true
        evaluateNew ()

    /// For each row of `Sample`, the row of its complement, or −1.
    member _.Complements() : int[] = partners (inOrderOfSize ())

    /// All that has been drawn so far.
    member _.Sample() : CoalitionSample =
        evaluateNew ()
        let order = inOrderOfSize ()
        let sizes = order |> Array.map (fun index -> drawn[index].Size)
        let width = (n + 7) / 8
        let members = Array.zeroCreate<byte>(order.Length * width)

        for row in 0 .. order.Length - 1 do
            for player in drawn[order[row]].Members do
                let place = row * width + player / 8
                members[place] <- members[place] ||| (1uy <<< player % 8)

        let spans = Allocation.spans counts capacities

        let spread (s: int) =
            float s * float (n - s) / (float n * float n)

        let byRow (ifGiven: int -> float) (ifDrawn: int -> float) =
            Array.map2 (fun index size -> if index < given.Length then ifGiven size else ifDrawn size) order sizes

        let notGiven (s: int) =
            1.0 - float (givenCounts.GetValueOrDefault s) / totals[s]

        let shares =
            byRow (fun s -> 1.0 / totals[s]) (fun s -> (spans[s] - 1.0 + notGiven s) / float counts[s])

        let covered = byRow (fun _ -> 1.0) (fun s -> float counts[s] / capacities[s])
        let weights = Array.map2 (fun share s -> share / (float n * spread s)) shares sizes

        {
            Players = n
            Sizes = sizes
            Members = members
            Values = order |> Array.map (fun index -> values[index])
            Shares = shares
            SizeShares = BanzhafShares.ofSizes n
            Weights = weights
            Covered = covered
            Importance =
                sizes
                |> Array.mapi (fun row s -> pown weights[row] 2 * spread s * (1.0 - covered[row]))
            FoldCount = foldCount
            Folds =
                order
                |> Array.mapi (fun row index -> if covered[row] < 1.0 then folds[drawn[index]] else -1)
            Partners = if paired then partners order else [||]
        }
