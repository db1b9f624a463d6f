namespace GtFep.Theory

open System

/// Piecewise linear functions of coalition size, with as many knots as the held-out rows support.
[<RequireQualifiedAccess>]
module internal SizeCurve =

    /// Weighted sums per size of regressor² and of regressor·target.
    type private Moments = { Squares: float[]; Products: float[] }

    /// Ever finer sets of knots, closer towards both ends as the draws are; the last has every size.
    let private knotLadder (n: int) =
        let knots (pieces: int) =
            Array.init (pieces + 1) (fun k ->
                1
                + int (round (float (n - 2) * pown (sin (Math.PI / 2.0 * float k / float pieces)) 2)))
            |> Array.distinct

        [|
            for pieces in [ 1; 2; 4; 6; 10; 16; 24; 40; 64; 128; 256 ] do
                if pieces < n - 2 then
                    knots pieces
            [| 1 .. n - 1 |]
        |]

    /// Least squares on hat functions, a tridiagonal system. A weak tie between neighbours bridges empty stretches.
    let private solve (knots: int[]) (moments: Moments) =
        let last = knots.Length - 1
        let tie = 1e-6 * Array.sum moments.Squares / float knots.Length
        let diagonal = Array.create (last + 1) (1e-6 * tie + 1e-300)

        let beside, heights =
            Array.zeroCreate<float>(last + 1), Array.zeroCreate<float>(last + 1)

        let along (k: int) (size: int) =
            float (size - knots[k]) / float (knots[k + 1] - knots[k])

        let sizesAfter (k: int) =
            seq { knots[k] .. knots[k + 1] - (if k = last - 1 then 0 else 1) }

        for k in 0 .. last - 1 do
            diagonal[k] <- diagonal[k] + tie
            diagonal[k + 1] <- diagonal[k + 1] + tie
            beside[k] <- -tie

            for size in sizesAfter k do
                let t, square, product = along k size, moments.Squares[size], moments.Products[size]
                diagonal[k] <- diagonal[k] + square * (1.0 - t) * (1.0 - t)
                diagonal[k + 1] <- diagonal[k + 1] + square * t * t
                beside[k] <- beside[k] + square * t * (1.0 - t)
                heights[k] <- heights[k] + product * (1.0 - t)
                heights[k + 1] <- heights[k + 1] + product * t

        for k in 1..last do
            let factor = beside[k - 1] / diagonal[k - 1]
            diagonal[k] <- diagonal[k] - factor * beside[k - 1]
            heights[k] <- heights[k] - factor * heights[k - 1]

        heights[last] <- heights[last] / diagonal[last]
        let curve = Array.zeroCreate moments.Squares.Length

        for k in last - 1 .. -1 .. 0 do
            heights[k] <- (heights[k] - beside[k] * heights[k + 1]) / diagonal[k]

            for size in sizesAfter k do
                curve[size] <- heights[k] + along k size * (heights[k + 1] - heights[k])

        curve

    /// For each fold, the curve h over sizes 0 to N that best gives target ≈ h(size)·regressor. Needs N ≥ 3.
    let regress (sample: CoalitionSample) (regressors: float[][]) (targets: float[][]) : float[][] =
        let ladder = knotLadder sample.Players

        let candidates =
            Surrogate.perFold sample (fun fold ->
                let blank () =
                    Array.zeroCreate<float>(sample.Players + 1)

                let seen =
                    {
                        Squares = blank ()
                        Products = blank ()
                    }

                let unseen =
                    {
                        Squares = blank ()
                        Products = blank ()
                    }

                let x, y = regressors[fold], targets[fold]

                for row in 0 .. sample.Rows - 1 do
                    let into = if sample.Folds[row] = fold then unseen else seen
                    let size, weighted = sample.Sizes[row], sample.Importance[row] * x[row]
                    into.Squares[size] <- into.Squares[size] + weighted * x[row]
                    into.Products[size] <- into.Products[size] + weighted * y[row]

                ladder
                |> Array.map (fun knots ->
                    let curve = solve knots seen

                    let change =
                        curve
                        |> Array.mapi (fun s h -> h * (h * unseen.Squares[s] - 2.0 * unseen.Products[s]))

                    curve, Array.sum change))

        let best =
            Array.init ladder.Length id
            |> Array.minBy (fun rung -> candidates |> Array.sumBy (fun rungs -> snd rungs[rung]))

        candidates |> Array.map (fun rungs -> fst rungs[best])

    /// For each fold, the mean of the target by size.
    let mean (sample: CoalitionSample) (targets: float[][]) : float[][] =
        regress sample (Array.create sample.FoldCount (Array.create sample.Rows 1.0)) targets

    /// A curve's height in each row.
    let byRow (sample: CoalitionSample) (curve: float[]) : float[] =
        sample.Sizes |> Array.map (fun s -> curve[s])

    /// Takes the mean by size out of the residuals. A function of size alone favours no player, so credit stays.
    let remove (sample: CoalitionSample) (surrogate: Surrogate) : Surrogate =
        let curves = mean sample surrogate.Residuals
        let alike = curves |> Array.averageBy (BanzhafShares.ofSizeCurve sample.SizeShares)

        { surrogate with
            Residuals = Array.map2 (fun curve -> Surrogate.less 1.0 (byRow sample curve)) curves surrogate.Residuals
            Banzhaf = surrogate.Banzhaf |> Array.map ((+) alike)
        }
