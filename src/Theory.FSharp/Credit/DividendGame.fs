namespace GtFep.Theory

/// A game given by its non-zero Harsanyi dividends (a sum of unanimity games), for any number of players.
/// Each function costs one pass over the list.
[<RequireQualifiedAccess>]
module DividendGame =

    let private check (players: int) (dividends: CoalitionScore[]) =
        Require.atLeast (nameof players) 0 players
        Require.notNull (nameof dividends) dividends

        for dividend in dividends do
            Require.finite "dividend" dividend.Score

            if dividend.Coalition.Span > players then
                invalidArg (nameof dividends) $"{dividend.Coalition} is no coalition of players 0 to {players - 1}."

    let private divide (shareOfSize: int -> float) (players: int) (dividends: CoalitionScore[]) =
        check players dividends
        let credit = Array.zeroCreate players

        for dividend in dividends do
            let members = dividend.Coalition.Members

            for player in members do
                credit[player] <- credit[player] + dividend.Score * shareOfSize members.Length

        credit

    /// v(C) = the sum of the dividends of the listed coalitions inside C.
    [<CompiledName "Game">]
    let game (players: int) (dividends: CoalitionScore[]) : Game =
        check players dividends
        let listed = Array.copy dividends

        Game.ofFunction players (fun coalition ->
            listed
            |> Array.sumBy (fun d -> if d.Coalition.IsSubsetOf coalition then d.Score else 0.0))

    /// The same game as a table, by one zeta transform.
    [<CompiledName "Tabulate">]
    let tabulate (players: int) (dividends: CoalitionScore[]) : Game =
        check players dividends
        Require.between (nameof players) 0 Game.MaxTablePlayers players
        let table = Array.zeroCreate<float>(1 <<< players)

        for dividend in dividends do
            let mask = int dividend.Coalition.Mask
            table[mask] <- table[mask] + dividend.Score

        Lattice.zetaInPlace table
        Require.allFinite "values" table
        Game.OwnTable table

    /// ξ_i = Σ over B ∋ i of Δ(B)/|B|.
    [<CompiledName "Shapley">]
    let shapley (players: int) (dividends: CoalitionScore[]) : float[] =
        divide (fun size -> 1.0 / float size) players dividends

    /// Σ over B ∋ i of Δ(B)/2^(|B| − 1).
    [<CompiledName "Banzhaf">]
    let banzhaf (players: int) (dividends: CoalitionScore[]) : float[] =
        divide (fun size -> pown 0.5 (size - 1)) players dividends
