namespace GtFep.Theory

open System

/// Scouts that share one reward, and take turns to probe.
type internal TeamState =
    {
        Scouts: ScoutState[]
        /// Each scout's estimate, which its agent uses while it waits.
        Held: float[]
        /// What the others have added to the reward since the first turn of the scout whose turn it is.
        Offset: float
        Epoch: int
    }

[<RequireQualifiedAccess>]
module internal Turns =

    [<Literal>]
    let private Length = 6

    let start (agents: int) (range: PrecisionRange) (random: RandomStream) : TeamState =
        {
            Scouts = Array.init agents (fun agent -> Scouting.start range (random.Split agent).Seed)
            Held = Array.create agents range.Initial
            Offset = 0.0
            Epoch = 0
        }

    let private whoseTurn (team: TeamState) =
        team.Epoch / Length % team.Scouts.Length

    /// The others have moved since a scout's last turn, so its new turn opens with a reading of what that changed.
    let private isRealigning (team: TeamState) =
        team.Scouts.Length > 1
        && team.Epoch % Length = 0
        && team.Epoch / Length >= team.Scouts.Length

    let propose (team: TeamState) : float[] =
        let agent = whoseTurn team

        if isRealigning team then
            Array.copy team.Held
        else
            Array.updateAt agent (Scouting.propose team.Scouts[agent]) team.Held

    let observe (reward: float) (team: TeamState) : TeamState =
        let agent = whoseTurn team
        let scout = team.Scouts[agent]

        if not (Double.IsFinite reward) then
            team
        elif isRealigning team then
            let expected = (Scouting.curve scout)[Places.nearest scout.Range team.Held[agent]]

            { team with
                Offset = reward - expected.Credit
                Epoch = team.Epoch + 1
            }
        else
            let wiser = Scouting.observe (reward - team.Offset) scout

            { team with
                Scouts = Array.updateAt agent wiser team.Scouts
                Held = Array.updateAt agent (Scouting.estimate wiser) team.Held
                Epoch = team.Epoch + 1
            }
