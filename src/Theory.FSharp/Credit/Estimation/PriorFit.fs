namespace GtFep.Theory

open System

/// Chooses the prior under which the values seen are likeliest. It learns which players matter, how rough the game
/// is, and whether values vary more with or without each player.
///
/// A prior is given by a vector of settings, each in standard deviations from its usual value: one for the function of
/// size, three for each layer (variance, reach, tilt) and two for each player (reach, tilt).
[<RequireQualifiedAccess>]
module internal PriorFit =

    let private usualLogVariances = [| 1.0; -2.0; -5.0 |]

    /// The sum of all players' reaches in each layer: nearly additive, a few players at a time, and nearly noise.
    let private usualReaches = [| 0.4; 4.0; 20.0 |]

    let private layerCount = usualReaches.Length

    [<Literal>]
    let private UsualLogSizeVariance = -7.0

    [<Literal>]
    let private LogVarianceSpread = 3.0

    [<Literal>]
    let private PlayerReachSpread = 1.5

    [<Literal>]
    let private Limit = 4.0

    /// Tilts add up over the players, so they shrink as players are added.
    let private layerTiltSpread (players: int) = min 0.3 (4.0 / float players)

    let private playerTiltSpread (players: int) = min 0.25 (3.3 / float players)

    let private ofLayer (layer: int) = 1 + 3 * layer
    let private ofPlayer (player: int) = ofLayer layerCount + 2 * player

    let usual (players: int) : float[] = Array.zeroCreate (ofPlayer players)

    /// Past this reach nothing is correlated, and products of smaller factors would underflow.
    [<Literal>]
    let private FullReach = 30.0

    let private ofNoise (players: int) (variance: float) =
        {
            Variance = variance
            Reaches = Array.create players FullReach
            Tilts = Array.zeroCreate players
        }

    /// The prior with these settings, for values whose measured noise has this variance.
    let prior (players: int) (noise: float) (settings: float[]) : GamePrior =
        let layer (index: int) =
            let at = ofLayer index

            let reach (player: int) =
                let exponent = settings[at + 1] + PlayerReachSpread * settings[ofPlayer player]
                min FullReach (usualReaches[index] / float players * exp exponent)

            let tilt (player: int) =
                layerTiltSpread players * settings[at + 2]
                + playerTiltSpread players * settings[ofPlayer player + 1]

            {
                Variance = exp (usualLogVariances[index] + LogVarianceSpread * settings[at])
                Reaches = Array.init players reach
                Tilts = Array.init players tilt
            }

        let layers =
            [|
                yield! Array.init layerCount layer
                if noise > 0.0 then
                    ofNoise players noise
            |]

        GamePrior(players, exp (UsualLogSizeVariance + LogVarianceSpread * settings[0]), layers)

    /// Adds one layer's part of the gradient. `pull` is the loss's derivative by each covariance below the diagonal.
    let private addLayer
        (prior: GamePrior)
        (masks: uint64[])
        (spreads: float[][])
        (pull: float[][])
        (gradient: float[])
        (layer: int)
        =
        let reaches = prior.Layers[layer].Reaches
        let players = reaches.Length
        let byRow = Array.zeroCreate<float> masks.Length
        let byDifference = Array.zeroCreate<float>(256 * ((players + 7) / 8))

        for row in 0 .. masks.Length - 1 do
            for other in 0..row do
                let difference = masks[row] ^^^ masks[other]

                let term =
                    pull[row][other]
                    * spreads[row][layer]
                    * spreads[other][layer]
                    * prior.Correlation(layer, difference)

                byRow[row] <- byRow[row] + term
                byRow[other] <- byRow[other] + term

                for place in 0 .. byDifference.Length / 256 - 1 do
                    let bucket = 256 * place + int (difference >>> 8 * place &&& 255UL)
                    byDifference[bucket] <- byDifference[bucket] + term

        let add (index: int) (amount: float) =
            gradient[index] <- gradient[index] + amount

        add (ofLayer layer) (0.5 * LogVarianceSpread * Array.sum byRow)

        for player in 0 .. players - 1 do
            let ofBucket (bits: int) =
                float (bits >>> player % 8 &&& 1) * byDifference[256 * (player / 8) + bits]

            let ofRow (total: float) (mask: uint64) (term: float) =
                if mask >>> player &&& 1UL = 1UL then
                    total + term
                else
                    total - term

            let byReach = -reaches[player] * Array.sum (Array.init 256 ofBucket)
            let byTilt = Array.fold2 ofRow 0.0 masks byRow
            add (ofLayer layer + 1) byReach
            add (ofLayer layer + 2) (layerTiltSpread players * byTilt)
            add (ofPlayer player) (PlayerReachSpread * byReach)
            add (ofPlayer player + 1) (playerTiltSpread players * byTilt)

    /// Minus the log of the settings' posterior density, and its gradient.
    let private loss (prior: GamePrior) (masks: uint64[]) (values: float[]) (settings: float[]) =
        let spreads = Array.map prior.Spreads masks

        let factor =
            Cholesky(masks.Length, fun i j -> prior.Covariance(masks[i], spreads[i], masks[j], spreads[j]))

        let weights = factor.Solve values
        let pull = factor.Inverse()
        let gradient = Array.copy settings

        for row in 0 .. masks.Length - 1 do
            Sums.addMultiple (row + 1) -weights[row] weights pull[row]
            pull[row][row] <- 0.5 * pull[row][row]

            for other in 0..row do
                if UInt64.PopCount masks[row] = UInt64.PopCount masks[other] then
                    gradient[0] <- gradient[0] + LogVarianceSpread * prior.SizeVariance * pull[row][other]

        for layer in 0 .. layerCount - 1 do
            addLayer prior masks spreads pull gradient layer

        let misfit =
            Sums.dot values.Length values weights
            + Sums.dot settings.Length settings settings

        0.5 * misfit + factor.HalfLogDeterminant, gradient

    /// The best settings met in a fixed number of steps of Rprop, which needs no line search and cannot fail.
    let improve
        (steps: int)
        (priorOf: float[] -> GamePrior)
        (masks: uint64[])
        (values: float[])
        (start: float[])
        : float[] =
        let settings = Array.copy start
        let strides = Array.create start.Length 0.1
        let directions = Array.zeroCreate<float> start.Length
        let mutable best = start
        let mutable least = infinity

        for _ in 1..steps do
            let now, gradient = loss (priorOf settings) masks values settings

            if now < least then
                best <- Array.copy settings
                least <- now

            for index in 0 .. settings.Length - 1 do
                let direction = if gradient[index] > 0.0 then -1.0 else 1.0
                let agreement = direction * directions[index]

                let growth =
                    if agreement > 0.0 then 1.3
                    elif agreement < 0.0 then 0.5
                    else 1.0

                strides[index] <- min 0.5 (growth * strides[index])
                directions[index] <- if agreement < 0.0 then 0.0 else direction
                settings[index] <- Math.Clamp(settings[index] + directions[index] * strides[index], -Limit, Limit)

        best
