module internal GtFep.Claims.Statements.PeakOrderGeneral

open Fractions
open GtFep.Theory
open GtFep.Claims

/// Each agent has one best precision for the grand coalition and another for all smaller ones.
let private agents =
    let show (agents: (float * float)[]) =
        let terms (best: float * float -> float) =
            agents
            |> Array.mapi (fun i agent -> $"−(β{i + 1} − {Text.number (best agent)})²")

        let solo =
            terms fst
            |> Array.mapi (fun i term -> $"v{{{i + 1}}} = {term}")
            |> String.concat ", "

        let grand = terms snd |> String.concat " "
        $"{solo}, v{{1,2}} = {grand}"

    { Cases.array 2 2 (Cases.zip Agents.wholePrecision Agents.wholePrecision) with
        Show = show
    }

let inline private table (number: float -> ^T) (agents: (float * float)[]) (precisions: ^T[]) : ^T[] =
    let cost (best: float * float -> float) (i: int) : ^T =
        let offset: ^T = precisions[i] - number (best agents[i])
        offset * offset

    let zero = number 0.0
    let first: ^T = zero - cost snd 0
    [| zero; zero - cost fst 0; zero - cost fst 1; first - cost snd 1 |]

let private exactOrders (agents: (float * float)[]) =
    let values (precisions: Fraction[]) = table Exact.ofFloat agents precisions

    let credit (agent: int) (beta: Fraction) =
        Exact.shapley(values (Array.updateAt agent beta [| Fraction.One; Fraction.One |]))[agent]

    let peaks = Array.init 2 (credit >> Peaks.vertex Exact.ofInt)
    Array.last (values (agents |> Array.map (snd >> Exact.ofFloat))), Array.last (values peaks)

let private search =
    Search.forAll agents (fun agents ->
        let family (precisions: float[]) =
            Game.ofTable (table id agents precisions)

        let orderAt (place: string) (precisions: float[]) =
            $"v(N) at {place} {Text.tuple (Array.map (Text.rounded 6) precisions)}", (family precisions).GrandValue

        [
            Expect.atMost
                (orderAt "precisions" (Array.map snd agents))
                (orderAt "the Shapley peaks" (Peaks.find 2 family))
            |> Expect.confirmedBy (fun () -> exactOrders agents)
        ])

let claim: Claim =
    {
        Id = "peak-order-general"
        Statement = "v(N) is largest when every agent is at its Shapley peak, separable or not."
        Assumptions =
            "Each Shapley value is strictly concave in the agent's own precision, and its peak does not depend \
             on the others'."
        Source = "Introduction, reading Theorem 4 without assumption (ii)"
        Recorded = Verdict.Refuted
        Search = search
    }
