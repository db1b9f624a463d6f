namespace GtFep.Theory

/// The precision controllers. Those that use chance only split the stream that they are given, and never advance it.
[<RequireQualifiedAccess>]
module Controllers =

    /// The recommended controller. It searches the whole range, follows a peak that moves, and says how sure it is.
    [<CompiledName "Scout">]
    let scout (range: PrecisionRange) (random: RandomStream) : Scout =
        Require.notNull (nameof range) range
        Require.notNull (nameof random) random
        Scout(Scouting.start range random.Seed)

    /// Scouts for a team that has one reward, and no credit for its members.
    [<CompiledName "ScoutTeam">]
    let scoutTeam (agents: int) (range: PrecisionRange) (random: RandomStream) : ScoutTeam =
        Require.atLeast (nameof agents) 1 agents
        Require.notNull (nameof range) range
        Require.notNull (nameof random) random
        ScoutTeam(Turns.start agents range random)

    /// Climbs ln β by paired probes, whatever the units of credit. It suits a gentle hill near the start.
    [<CompiledName "Tracker">]
    let tracker (range: PrecisionRange) (random: RandomStream) : IController =
        Tracker(range, random, Tracking.start range, None)

    /// Adaptive Precision Control, Algorithm 1 of S5. Its step depends on the units of credit.
    [<CompiledName "Apc">]
    let apc (settings: ApcSettings) (range: PrecisionRange) (random: RandomStream) : IController =
        Require.positive "LearningRate" settings.LearningRate
        Require.atLeast "Window" 3 settings.Window
        Require.atLeast "Period" 1 settings.Period
        Apc(settings, range, random, range.Initial, 1, [])

    /// Always the same β.
    [<CompiledName "Fixed">]
    let fixedAt (beta: float) : IController =
        Require.positive (nameof beta) beta
        Schedule((fun _ -> beta), 0)

    /// A fresh β each epoch, uniform over the range.
    [<CompiledName "Random">]
    let random (range: PrecisionRange) (stream: RandomStream) : IController =
        let draw (epoch: int) =
            range.Clamp(range.Lowest + (range.Highest - range.Lowest) * stream.Split(epoch).NextDouble())

        Schedule(draw, 0)

    /// GP-UCB on 24 values of ln β. `forgetting`, from 0 to below 1, is the share of the curve's variance that is
    /// taken to be new each epoch; 0 assumes that the curve never changes.
    [<CompiledName "GpUcb">]
    let gpUcb (forgetting: float) (range: PrecisionRange) : IController =
        if not (forgetting >= 0.0 && forgetting < 1.0) then
            invalidArg (nameof forgetting) $"forgetting must be from 0 to below 1, but is %g{forgetting}."

        GpUcb.Start(range, forgetting)

    let private catalogue: (string * (PrecisionRange -> RandomStream -> IController)) list =
        [
            "scout", (fun range stream -> scout range stream)
            "tracker", tracker
            "apc", apc ApcSettings.Paper
            "gp-ucb", (fun range _ -> gpUcb 0.0 range)
            "gp-ucb-forgetting", (fun range _ -> gpUcb 0.01 range)
            "random", random
            "fixed", (fun range _ -> fixedAt range.Initial)
        ]

    /// The names that `create` knows, the default first.
    [<CompiledName "Names">]
    let names () : string[] =
        catalogue |> List.map fst |> Array.ofList

    /// A controller by name, with its default settings.
    [<CompiledName "Create">]
    let create (name: string) (range: PrecisionRange) (stream: RandomStream) : IController =
        match catalogue |> List.tryFind (fun (known, _) -> known = name) with
        | Some(_, make) -> make range stream
        | None ->
            invalidArg (nameof name) $"""'{name}' is not a controller. Use one of: {String.concat ", " (names ())}."""
