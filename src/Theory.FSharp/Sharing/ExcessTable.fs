namespace GtFep.Theory

open System
open System.Runtime.CompilerServices

/// A division with a ceiling, Ceiling / Denominator, on the excess v(S) − x(S) of every open coalition.
type internal Offer = { Division: Division; Ceiling: bigint }

/// Finds the open coalition whose excess is furthest above an offer's ceiling.
///
/// Doubles hold each excess at an earlier offer, the anchor, and propose a coalition from the change since then.
/// Exact arithmetic checks it. If the proposal fails, the anchor moves to the offer itself: that pass is exact, so it
/// decides the matter, and leaves doubles that resolve whatever small differences remain.
[<Sealed>]
type internal ExcessTable(game: WholeGame) =
    let scale = WholeGame.magnitude game

    /// A closed coalition holds −∞.
    let excesses = game.Values |> Array.map (fun value -> Quotient.rough value scale)

    let mutable anchor =
        {
            Division =
                {
                    Shares = Array.zeroCreate game.Players
                    Denominator = 1I
                }
            Ceiling = 0I
        }

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    static let largest (excesses: float[]) (lower: float[]) (upper: float[]) =
        let mutable best = 0
        let mutable most = Double.NegativeInfinity

        for row in 0 .. upper.Length - 1 do
            let start, paid = row * lower.Length, upper[row]

            for column in 0 .. lower.Length - 1 do
                let excess = excesses[start + column] - paid - lower[column]

                if excess > most then
                    most <- excess
                    best <- start + column

        best

    let propose (offer: Offer) =
        let now, before = offer.Division, anchor.Division
        let unit = now.Denominator * before.Denominator * scale

        let change (share: bigint) (earlier: bigint) =
            Quotient.rough (share * before.Denominator - earlier * now.Denominator) unit

        let lower, upper = SubsetSums.halves (Array.map2 change now.Shares before.Shares)
        largest excesses lower upper

    let objects (offer: Offer) (mask: int) =
        game.Values[mask] * offer.Division.Denominator
        - SubsetSums.ofMask offer.Division.Shares mask
            >
            offer.Ceiling

    let moveAnchor (offer: Offer) =
        let denominator = offer.Division.Denominator
        let unit = denominator * scale
        let lower, upper = SubsetSums.halves offer.Division.Shares
        anchor <- offer

        for row in 0 .. upper.Length - 1 do
            let allowed = upper[row] + offer.Ceiling

            for column in 0 .. lower.Length - 1 do
                let mask = row * lower.Length + column

                if Double.IsFinite excesses[mask] then
                    excesses[mask] <- Quotient.rough (game.Values[mask] * denominator - allowed - lower[column]) unit

    /// The largest value in size, and at least 1.
    member _.Scale: bigint = scale

    /// Closes each coalition whose total none of these directions of change can move.
    member _.CloseUnmovedBy(directions: int64[][]) : unit =
        let lowers, uppers = directions |> Array.map SubsetSums.halves |> Array.unzip
        let width = 1 <<< (game.Players + 1) / 2

        for mask in 0 .. excesses.Length - 1 do
            let row, column = mask / width, mask % width
            let mutable unmoved = 0

            while unmoved < lowers.Length && lowers[unmoved][column] + uppers[unmoved][row] = 0L do
                unmoved <- unmoved + 1

            if unmoved = lowers.Length then
                excesses[mask] <- Double.NegativeInfinity

    /// An open coalition whose excess is above the ceiling, if there is any. At least one must be open.
    member _.Objector(offer: Offer) : int option =
        let checkedProposal () =
            Some(propose offer) |> Option.filter (objects offer)

        checkedProposal ()
        |> Option.orElseWith (fun () ->
            moveAnchor offer
            checkedProposal ())
