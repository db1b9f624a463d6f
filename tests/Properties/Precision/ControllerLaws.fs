module GtFep.Laws.ControllerLaws

open System
open Xunit
open FsCheck
open MathNet.Numerics.LinearAlgebra
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

/// The controller before each epoch and after the last.
let private play (epochs: int) (credit: int -> float -> float) (start: IController) =
    Array.scan (fun (c: IController) epoch -> c.Observe(credit epoch (c.Propose()))) start [| 0 .. epochs - 1 |]

let private proposals (history: IController[]) = history |> Array.map _.Propose()
let private hill (peak: float) (beta: float) = -(log (beta / peak) ** 2.0)

let private tracker (seed: uint64) =
    Controllers.tracker PrecisionRange.Default (RandomStream seed)

let private wild =
    [|
        nan
        infinity
        -infinity
        Double.MaxValue
        Double.MinValue
        1e300
        1e-300
        0.0
        1.0
        -7.0
    |]

[<Law(MaxTest = 40)>]
let ``every controller stays in range whatever it reads`` () : Property =
    forAll (Cases.zip3 seeds (Cases.logUniform 1e-3 1e3) (Cases.logUniform 1.0 1e3)) (fun (seed, lowest, width) ->
        let range = PrecisionRange(lowest, lowest, lowest * width)
        let random = RandomStream seed
        let constant = wild[random.NextInt wild.Length]

        [ (fun _ _ -> wild[random.NextInt wild.Length]); (fun _ _ -> constant) ]
        |> List.allPairs (List.ofArray (Controllers.names ()))
        |> List.collect (fun (name, credit) -> List.ofArray (play 60 credit (Controllers.create name range random)))
        |> List.collect (fun c -> [ c.Propose(); c.Estimate ])
        |> List.forall (fun beta -> beta >= range.Lowest && beta <= range.Highest))

[<Law(MaxTest = 30)>]
let ``observing leaves a controller as it was`` () : Property =
    forAll seeds (fun seed ->
        Controllers.names ()
        |> Array.forall (fun name ->
            let midway =
                Controllers.create name PrecisionRange.Default (RandomStream seed)
                |> play 11 (fun _ -> hill 5.0)
                |> Array.last

            let first = proposals (play 25 (fun _ -> hill 5.0) midway)
            play 25 (fun _ -> hill 0.2) midway |> ignore
            first = proposals (play 25 (fun _ -> hill 5.0) midway)))

[<Law>]
let ``the tracker ignores the units and the zero of credit`` () : Property =
    forAll (Cases.zip seeds (Cases.uniform -1e3 1e3)) (fun (seed, shift) ->
        let noise = gaussians seed 200

        let run (change: float -> float) =
            tracker seed
            |> play 200 (fun t beta -> change (hill 6.0 beta + 0.1 * noise[t]))
            |> proposals

        allWithin 1e-6 (run id) (run ((*) 1e6))
        && allWithin 1e-6 (run id) (run ((+) shift)))

[<Law>]
let ``the tracker recovers from wild readings`` () : Property =
    forAll seeds (fun seed ->
        let random = RandomStream seed

        let credit (epoch: int) (beta: float) =
            if epoch < 10 || epoch % 40 = 0 then
                wild[random.NextInt wild.Length]
            else
                hill 7.0 beta

        within 0.3 (log 7.0) (log (tracker seed |> play 400 credit |> Array.last).Estimate))

[<Law>]
let ``the tracker finds peaks from 0.3 to 30 of shapes that it was not fitted on`` () : Property =
    forAll (Cases.zip seeds (Cases.logUniform 0.3 30.0)) (fun (seed, peak) ->
        let noise = gaussians seed 400

        [
            fun beta -> -abs(log (beta / peak))
            fun beta -> log beta - beta / peak
            fun beta -> 4.0 * beta * peak / (beta + peak) ** 2.0
        ]
        |> List.forall (fun shape ->
            let final =
                tracker seed
                |> play 400 (fun t beta -> shape beta + 0.005 * noise[t] + 1e-4 * float t)
                |> Array.last

            within (log 1.3) (log peak) (log final.Estimate)))

[<Law>]
let ``on a rising curve the tracker goes to the bound and stays`` () : Property =
    forAll seeds (fun seed ->
        let noise = gaussians seed 400

        let history =
            tracker seed |> play 400 (fun t beta -> log (1.0 + beta) + 0.02 * noise[t])

        history[100..]
        |> Array.forall (fun c -> c.Estimate = PrecisionRange.Default.Highest && c.Propose() > 80.0))

[<Law>]
let ``apc takes Algorithm 1's steps`` () : Property =
    forAll seeds (fun seed ->
        let betas =
            Controllers.apc ApcSettings.Paper PrecisionRange.Paper (RandomStream seed)
            |> play 60 (fun _ beta -> -((beta - 4.13) ** 2.0))
            |> proposals

        [ 1..60 ]
        |> List.forall (fun epoch ->
            let step = betas[epoch] - betas[epoch - 1]

            if epoch % 10 <> 0 then
                step = 0.0
            elif epoch < 30 then
                step <> 0.0 && abs step <= 0.05
            else
                within 1e-6 (0.05 * -2.0 * (betas[epoch - 1] - 4.13)) step))

[<Fact>]
let ``apc explores where the fit is convex, or its window holds too few β`` () : unit =
    for window, credit in
        [
            50, (fun beta -> 100.0 * beta * beta)
            20, (fun beta -> -100.0 * beta * beta)
        ] do
        let start =
            Controllers.apc
                { ApcSettings.Paper with
                    Window = window
                }
                PrecisionRange.Paper
                (RandomStream 1UL)

        let steps =
            start
            |> play 100 (fun _ -> credit)
            |> proposals
            |> Array.pairwise
            |> Array.map (fun (a, b) -> abs (b - a))

        Assert.InRange(Array.max steps, 0.01, 0.05)

[<Fact>]
let ``GP-UCB chooses what the textbook posterior does`` () : unit =
    let range, noise = PrecisionRange(1.0, 1.0, exp 23.0), gaussians 3UL 30

    let credit (epoch: int) (beta: float) =
        sin (log beta / 5.0) + 0.2 * noise[epoch]

    for forgetting in [ 0.0; 0.05 ] do
        let places =
            Controllers.gpUcb forgetting range
            |> play 30 credit
            |> proposals
            |> Array.map (log >> round)

        let kernel (a: float) (b: float) (lag: int) =
            exp (-0.5 * (5.0 * (a - b) / 23.0) ** 2.0)
            * (1.0 - forgetting) ** (0.5 * float (abs lag))

        for t in 5..30 do
            let readings = Vector<float>.Build.Dense(t, fun i -> credit i (exp places[i]))
            let centred = readings - readings.Sum() / float t
            let standard = centred / (centred.L2Norm() / sqrt (float t))

            let inverse =
                Matrix<float>
                    .Build.Dense(t, t, fun i j -> kernel places[i] places[j] (i - j) + (if i = j then 0.1 else 0.0))
                    .Inverse()

            let bound (place: float) =
                let k = Vector<float>.Build.Dense(t, fun i -> kernel places[i] place (t - i))
                k * inverse * standard + 2.0 * sqrt (1.0 - k * inverse * k)

            Assert.Equal([| 0.0 .. 23.0 |] |> Array.maxBy bound, places[t])

[<Fact>]
let ``bad settings are refused`` () : unit =
    refuses (fun () -> PrecisionRange(9.0, 1.0, 5.0))
    refuses (fun () -> Controllers.gpUcb 1.0 PrecisionRange.Default)
    refuses (fun () -> Controllers.create "other" PrecisionRange.Default (RandomStream 0UL))
    refuses (fun () -> Controllers.apc { ApcSettings.Paper with Period = 0 } PrecisionRange.Paper (RandomStream 0UL))

[<Fact>]
let ``after a jump in the level of credit, the tracker probes more widely`` () : unit =
    let history =
        tracker 1UL
        |> play 102 (fun epoch beta -> hill 5.0 beta + (if epoch < 100 then 0.0 else 10.0))

    let reach (epoch: int) =
        abs (log (history[epoch].Propose() / history[epoch].Estimate))

    Assert.True(reach 102 > 1.2 * reach 100, $"{reach 100} and then {reach 102}")
