namespace GtFep.Theory

open System

/// Players split into groups that do not overlap and leave nobody out.
[<Sealed>]
type internal Partition(players: int, groups: Coalition[]) =
    do Require.notNull (nameof groups) groups
    let members = groups |> Array.map _.Members

    do
        if
            Array.exists Array.isEmpty members
            || Array.sort (Array.concat members) <> Array.init players id
        then
            invalidArg
                (nameof groups)
                $"Each of players 0 to {players - 1} must be in one group, and no group be empty."

    let masks = if players <= 64 then groups |> Array.map _.Mask else null

    member _.Players: int = players

    member _.Count: int = members.Length

    /// The members of each group, in rising order.
    member _.Members: int[][] = members

    /// The number of each player's group.
    member _.GroupOf() : int[] =
        let owners = Array.zeroCreate players

        for group in 0 .. members.Length - 1 do
            for player in members[group] do
                owners[player] <- group

        owners

    /// All players of the chosen groups.
    member _.Union(chosen: Coalition) : Coalition =
        if isNull masks then
            Coalition.Of(chosen.Members |> Array.collect (Array.get members))
        else
            let mutable mask = 0UL

            for group in 0 .. masks.Length - 1 do
                if chosen.Contains group then
                    mask <- mask ||| masks[group]

            Coalition.FromMask mask

/// A caller's function from coalitions to their values.
[<RequireQualifiedAccess>]
module internal Batches =

    /// The values, refused unless there is a finite one for each coalition.
    let ask (evaluate: Func<Coalition[], float[]>) (coalitions: Coalition[]) : float[] =
        let values = evaluate.Invoke(Array.copy coalitions)
        Require.allFinite "values" values
        Require.length "values" coalitions.Length values.Length
        values
