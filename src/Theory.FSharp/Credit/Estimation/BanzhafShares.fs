namespace GtFep.Theory

open MathNet.Numerics.Distributions

/// The parts of Banzhaf values that a sample and its surrogates need. A player's Banzhaf value is twice the mean over
/// all coalitions of v(S) with the player in S, and of −v(S) without.
[<RequireQualifiedAccess>]
module internal BanzhafShares =

    /// The share of all coalitions that has each size.
    let ofSizes (players: int) : float[] =
        Array.init (players + 1) (fun size -> Binomial.PMF(0.5, players, size))

    /// Every player's value in the game that pays `curve` by size.
    let ofSizeCurve (shares: float[]) (curve: float[]) : float =
        let n = float (shares.Length - 1)

        Array.sum (
            Array.mapi2 (fun size share height -> share * height * (4.0 * float size - 2.0 * n) / n) shares curve
        )

    /// Player i's value, over a_i, in the game h(|S|)·Σ over j ∈ S of a_j, where Σ a_j = 0.
    let ofLinearTerm (shares: float[]) (profile: float[]) : float =
        let n = float (shares.Length - 1)

        Array.mapi2 (fun size share height -> share * height * 4.0 * float size * (n - float size)) shares profile
        |> Array.sum
        |> fun total -> total / (n * (n - 1.0))
