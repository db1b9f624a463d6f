namespace GtFep.Theory

/// One way in which a credit curve may change from epoch to epoch. Variances are in units of the noise's.
type internal Motion =
    {
        /// Its probability before any reading.
        Prior: float
        /// Whether it is tried with every shape, or with the common ones only.
        IsCommon: bool
        /// The variance of the hill's height before any reading.
        Height: float
        /// The chance that the peak moves one place up, which is also the chance that it moves one down.
        Drift: float
        /// The variance of a step of the level.
        Wander: float
        /// The variance of the level's slope at the start.
        Slope: float
        /// The variance of a step of that slope, early in the run; it fades as learning does.
        EarlyBend: float
        /// The variance of a step of that slope, at any time.
        Bend: float
    }

[<RequireQualifiedAccess>]
module internal Motions =

    let private still =
        {
            Prior = 0.5
            IsCommon = true
            Height = 30.0
            Drift = 0.0
            Wander = 1e-4
            Slope = 0.0
            EarlyBend = 0.0
            Bend = 0.0
        }

    let private learning =
        { still with
            Prior = 0.3
            Wander = 0.003
            Height = 50.0
            Slope = 1.0
            EarlyBend = 200.0
            Bend = 1e-5
        }

    let private drifting =
        { still with
            Prior = 0.15
            IsCommon = false
            Drift = 0.25
            Wander = 0.001
        }

    /// Everything moves, as when teammates adapt too.
    let private restless =
        { learning with
            Prior = 0.05
            IsCommon = false
            Drift = 0.15
            Wander = 0.1
            Bend = 1e-3
        }

    /// A hill that towers over the noise. One wide prior for all heights would never stop hunting for such hills.
    let private tall =
        { still with
            Prior = 0.3
            IsCommon = false
            Height = 600.0
        }

    let all: Motion[] = [| still; tall; learning; drifting; restless |]

    /// The variance of a step of the slope after some readings. A learning curve that still climbs at time t has a
    /// time constant near t, and so the changes of its slope have a variance that falls as 1/t³.
    let bendAfter (readings: int) (motion: Motion) : float =
        let time = float readings + 5.0
        motion.Bend + motion.EarlyBend / (time * time * time)
