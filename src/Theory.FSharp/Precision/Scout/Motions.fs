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
            Prior = Knob.get "p0" 0.5
            IsCommon = true
            Height = Knob.get "k" 30.0
            Drift = 0.0
            Wander = Knob.get "w0" 1e-4
            Slope = 0.0
            EarlyBend = 0.0
            Bend = 0.0
        }

    let private learning =
        { still with
            Prior = Knob.get "p1" 0.3
            Wander = Knob.get "w1" 0.003
            Height = Knob.get "k1" 50.0
            Slope = Knob.get "s1" 1.0
            EarlyBend = Knob.get "e1" 200.0
            Bend = Knob.get "b1" 1e-5
        }

    let private drifting =
        { still with
            Prior = Knob.get "p2" 0.15
            IsCommon = false
            Drift = Knob.get "d2" 0.15
            Wander = Knob.get "w2" 0.001
        }

    let private restless =
        { learning with
            Prior = Knob.get "p3" 0.05
            IsCommon = false
            Drift = Knob.get "d3" 0.15
            Wander = Knob.get "w3" 0.1
            Bend = Knob.get "b3" 1e-3
        }

    let private tall =
        { still with
            Prior = Knob.get "p4" 0.3
            IsCommon = false
            Height = Knob.get "k4" 600.0
        }

    let all: Motion[] = [| still; tall; learning; drifting; restless |]

    /// The variance of a step of the slope after some readings. A learning curve that still climbs at time t has a
    /// time constant near t, and so the changes of its slope have a variance that falls as 1/t³.
    let bendAfter (readings: int) (motion: Motion) : float =
        let time = float readings + 5.0
        motion.Bend + motion.EarlyBend / (time * time * time)
