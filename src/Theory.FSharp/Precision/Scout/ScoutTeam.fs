namespace GtFep.Theory

open System.Collections.Generic

/// A β for every agent from the team's reward alone. The agents take turns: one scout probes for six epochs while
/// the others hold their estimates, so a change of reward has one cause. Allow some 40 epochs for each agent.
[<Sealed>]
type ScoutTeam internal (state: TeamState) =

    /// Each agent's β for the next epoch.
    member _.Propose() : float[] = Turns.propose state

    /// The team after seeing the reward that the proposed β earned. A NaN or infinite reading teaches nothing.
    member _.Observe(reward: float) : ScoutTeam = ScoutTeam(Turns.observe reward state)

    /// The β that each agent would settle on if the probing stopped now.
    member _.Estimates: float[] = Array.copy state.Held

    /// Each agent's scout, for its belief and its curve. A curve's level is that of the agent's first turn.
    member _.Members: IReadOnlyList<Scout> = Array.map Scout state.Scouts

    /// Its whole state, to keep with a training checkpoint.
    member _.Save() : byte[] = Checkpoint.writeTeam state

    /// The team that was saved, which goes on exactly as that one would have. Damaged bytes are refused.
    static member Restore(checkpoint: byte[]) : ScoutTeam =
        ScoutTeam(Checkpoint.readTeam checkpoint)
