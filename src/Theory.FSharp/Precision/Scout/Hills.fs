namespace GtFep.Theory

open System

/// The places that the scout can probe, evenly spaced in ln β from the lowest β to the highest.
[<RequireQualifiedAccess>]
module internal Places =

    /// A multiple of every vector width.
    [<Literal>]
    let Count = 64

    [<Literal>]
    let Last = 63

    let betaAt (range: PrecisionRange) (place: float) : float =
        if place <= 0.0 then
            range.Lowest
        elif place >= float Last then
            range.Highest
        else
            range.Clamp(exp (Double.Lerp(log range.Lowest, log range.Highest, place / float Last)))

    let nearest (range: PrecisionRange) (beta: float) : int =
        let width = log range.Highest - log range.Lowest

        if width > 0.0 then
            int (round (float Last * (log beta - log range.Lowest) / width))
        else
            0

/// One shape of credit curve, tabulated at every distance from its peak.
type internal Hill =
    {
        /// Its weight before any reading, relative to the other shapes'.
        Prior: float
        /// Whether it is tried with every motion. To try all pairs would double the cost of a step.
        IsCommon: bool
        /// Whether the highest β is the best. What the tables call the peak is then the middle of the slope.
        OnlyRises: bool
        /// How far credit lies below the peak, in units of the hill's height. The entry for a place and a peak is at
        /// Last + place − peak.
        DropByPlace: float[]
        /// The same in reverse, so that all the peaks lie side by side for one place.
        DropByPeak: float[]
        /// The variance of the error that a real curve of roughly this shape leaves, ordered as DropByPeak.
        MisfitByPeak: float[]
    }

/// The shapes that the scout entertains. Distances are shares of the range in ln β.
[<RequireQualifiedAccess>]
module internal Hills =

    /// A real hill may be wider or narrower than its nearest shape by about this share.
    [<Literal>]
    let private WidthError = 0.12

    /// The true peak lies between two places, typically this far from the nearer.
    [<Literal>]
    let private PlaceError = 0.15

    let private tabulate (isCommon: bool) (prior: float) (drop: float -> float) =
        let at (distance: float) = drop (distance / float Places.Last)

        let misfit (distance: float) =
            let ofWidth =
                at (distance * (1.0 + WidthError)) - at (distance * (1.0 - WidthError))

            let ofPlace = at (distance + PlaceError) - at (distance - PlaceError)
            0.25 * (ofWidth * ofWidth + ofPlace * ofPlace)

        let distances = Array.map float [| -Places.Last .. Places.Last |]

        {
            Prior = prior
            IsCommon = isCommon
            OnlyRises = false
            DropByPlace = Array.map at distances
            DropByPeak = Array.map at (Array.rev distances)
            MisfitByPeak = Array.map misfit (Array.rev distances)
        }

    let private bell (below: float) (above: float) (x: float) =
        1.0 - exp (-0.5 * (x / (if x < 0.0 then below else above)) ** 2.0)

    /// The shape of a log score: a straight rise, and an exponential fall, capped to keep the filters accurate.
    let private logScore (width: float) (x: float) =
        let scaled = x / width
        min 1e3 (3.0 * width * (exp scaled - 1.0 - scaled))

    let private rise (width: float) (x: float) = 1.0 / (1.0 + exp (x / width))

    let private highestAtTheTop (hill: Hill) = { hill with OnlyRises = true }

    let private mirrored (drop: float -> float) (x: float) = drop -x

    /// The index of the curve on which β makes no difference.
    [<Literal>]
    let Flat = 0

    /// A flat top with steep sides.
    let private mesa (x: float) = 1.0 - exp (-0.5 * (x / 0.15) ** 4.0)

    let all: Hill[] =
        let common = tabulate true
        let special = tabulate false

        [|
            common 1.0 (fun _ -> 0.0)
            special 1.0 (bell 0.035 0.035)
            common 1.0 (bell 0.07 0.07)
            common 2.0 (bell 0.13 0.13)
            common 2.0 (bell 0.26 0.26)
            special 1.0 mesa
            special 2.0 (fun x -> (x / 0.35) ** 2.0)
            special 2.0 (fun x -> abs x / 0.4)
            special 1.0 (fun x -> 1.0 - exp (-abs x / 0.12))
            common 1.0 (logScore 0.14)
            special 1.0 (logScore 0.075)
            common 1.0 (mirrored (logScore 0.14))
            // Lopsided hills and cliffs.
            for below, above in [ 0.2, 0.06; 0.22, 0.004 ] do
                special 1.0 (bell below above)
                special 1.0 (bell above below)
            // Slopes that level off, as where more precision helps less and less but never harms.
            for width in [ 0.08; 0.2 ] do
                common 1.5 (rise width) |> highestAtTheTop
            // Level at low β. As a slope to the bound, this would draw the scout off the gentle side of a log score.
            special 2.0 (bell 2.0 0.13)
        |]
