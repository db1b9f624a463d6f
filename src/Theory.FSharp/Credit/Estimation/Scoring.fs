namespace GtFep.Theory

open MathNet.Numerics.Integration

/// A point of a quadrature rule on [0, 1].
[<Struct>]
type internal Node = { At: float; Weight: float }

[<RequireQualifiedAccess>]
type internal ScoringKind =
    | Shapley
    | Banzhaf
    | Interaction

/// A score for each player, or for each pair. Let f(t) be the mean value of a coalition that each player joins with
/// chance t. Every score is a weighted mean over t of the derivative of f by the chances of the group's members.
type internal Scoring =
    {
        Kind: ScoringKind
        Players: int
        /// The groups that are scored, all of one size.
        Groups: int[][]
        /// Where the derivative is taken. Lazy, because only small games need it.
        Nodes: Lazy<Node[]>
    }

    member this.Order: int = this.Groups[0].Length

/// Estimates of one scoring, with their standard errors.
type internal Scores = { Values: float[]; Errors: float[] }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Scoring =

    /// Exact for f's derivatives times a density of degree two.
    let private nodes (players: int) (density: float -> float) =
        let rule = GaussLegendreRule(0.0, 1.0, players / 2 + 2)
        Array.map2 (fun t weight -> { At = t; Weight = weight * density t }) rule.Abscissas rule.Weights

    let private ofPlayers (kind: ScoringKind) (players: int) (nodes: Lazy<Node[]>) =
        {
            Kind = kind
            Players = players
            Groups = Array.init players Array.singleton
            Nodes = nodes
        }

    let shapley (players: int) : Scoring =
        ofPlayers ScoringKind.Shapley players (lazy (nodes players (fun _ -> 1.0)))

    let banzhaf (players: int) : Scoring =
        ofPlayers ScoringKind.Banzhaf players (lazy [| { At = 0.5; Weight = 1.0 } |])

    /// An index of order two: the scoring of players, and that of pairs. An efficient index takes half of each
    /// pair's score from the members' Shapley values, which integration by parts turns into nodes of their own.
    let ofIndex (index: InteractionIndex) (players: int) : Scoring[] =
        let ends = [| { At = 0.0; Weight = 0.5 }; { At = 1.0; Weight = -0.5 } |]
        let uniform = nodes players (fun _ -> 1.0)

        let ofSingles, ofPairs =
            match index with
            | InteractionIndex.ShapleyInteraction -> uniform, uniform
            | InteractionIndex.KShapley -> Array.append ends uniform, uniform
            | InteractionIndex.ShapleyTaylor -> [| { At = 0.0; Weight = 1.0 } |], nodes players (fun t -> 2.0 - 2.0 * t)
            | _ -> nodes players (fun t -> 4.0 - 6.0 * t), nodes players (fun t -> 6.0 * t * (1.0 - t))

        let singles = ofPlayers ScoringKind.Interaction players (lazy ofSingles)

        [|
            singles
            { singles with
                Groups = [| for pair in Counting.subsets 2 [| 0 .. players - 1 |] -> pair.Members |]
                Nodes = lazy ofPairs
            }
        |]

    /// The weight of v(S) in a group's score, by the number of the group's members in S and then by the size of S.
    let weights (scoring: Scoring) : float[][] =
        let outsiders = scoring.Players - scoring.Order

        let chance (present: int) =
            if present < 0 || present > outsiders then
                0.0
            elif scoring.Kind = ScoringKind.Shapley then
                1.0 / (float scoring.Players * Counting.choose outsiders present)
            else
                scoring.Nodes.Value
                |> Array.sumBy (fun node ->
                    node.Weight * pown node.At present * pown (1.0 - node.At) (outsiders - present))

        Array.init (scoring.Order + 1) (fun inside ->
            Array.init (scoring.Players + 1) (fun size -> pown -1.0 (scoring.Order - inside) * chance (size - inside)))

    /// For each size, the sum of `shape weight` over all coalitions of that size.
    let totalsBySize (shape: float -> float) (scoring: Scoring) : float[] =
        let weights = weights scoring

        let total (size: int) (inside: int) =
            let each = shape (weights[inside][size])

            // The count may overflow where the weight has underflowed.
            if abs each < 1e-300 then
                0.0
            else
                each
                * Counting.choose scoring.Order inside
                * Counting.choose (scoring.Players - scoring.Order) (size - inside)

        Array.init (scoring.Players + 1) (fun size -> Seq.sumBy (total size) (seq { 0 .. scoring.Order }))

    /// How many of a group's members pass a test.
    let inline count ([<InlineIfLambda>] isInside: int -> bool) (group: int[]) : int =
        let mutable inside = 0

        for player in group do
            if isInside player then
                inside <- inside + 1

        inside
