module GtFep.Laws.ScoutLaws

open System
open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private range = PrecisionRange.Default

let private scout (seed: uint64) =
    Controllers.scout range (RandomStream seed)

/// The scout before each epoch and after the last.
let private play (epochs: int) (credit: int -> float -> float) (start: Scout) =
    Array.scan (fun (scout: Scout) epoch -> scout.Observe(credit epoch (scout.Propose()))) start [| 0 .. epochs - 1 |]

let private after (epochs: int) (credit: int -> float -> float) (start: Scout) = play epochs credit start |> Array.last
let private proposals (history: Scout[]) = history |> Array.map _.Propose()
let private bell (peak: float) (beta: float) = exp (-0.5 * log (beta / peak) ** 2.0)

let private isNear (factor: float) (peak: float) (beta: float) =
    within (log factor) (log peak) (log beta)

let private seedsAndPeaks = Cases.zip seeds (Cases.logUniform 0.3 30.0)

let private noisy (seed: uint64) (size: float) (curve: int -> float -> float) =
    let noise = gaussians seed 400
    fun (epoch: int) (beta: float) -> curve epoch beta + size * noise[epoch]

[<Law(MaxTest = 25)>]
let ``the scout ignores the units and the zero of credit`` () : Property =
    forAll (Cases.zip seeds (Cases.uniform -1e3 1e3)) (fun (seed, shift) ->
        let credit = noisy seed 0.1 (fun _ -> bell 6.0)

        let run (change: float -> float) =
            scout seed |> play 50 (fun epoch -> credit epoch >> change) |> proposals

        let plain = run id

        [ (*) 1e-200; (*) 1e200; (+) shift ]
        |> List.forall (fun change -> run change = plain))

[<Law(MaxTest = 25)>]
let ``a restored scout goes on as the saved one does`` () : Property =
    forAll (Cases.zip seeds (Cases.whole 0 40)) (fun (seed, epochs) ->
        let credit = noisy seed 0.1 (fun _ -> bell 0.4)
        let saved = scout seed |> after (int epochs) credit
        let original = play 30 credit saved
        let restored = play 30 credit (Scout.Restore(saved.Save()))

        proposals original = proposals restored
        && (Array.last original).Save() = (Array.last restored).Save())

[<Law(MaxTest = 15)>]
let ``scouts in place do what plain ones do, and leave those that they start from alone`` () : Property =
    forAll (Cases.zip seeds (Cases.whole 0 10)) (fun (seed, headStart) ->
        let curve = noisy seed 0.1 (fun _ -> bell 3.0)
        let start = scout seed |> after (int headStart) curve
        let saved = start.Save()

        // Lost and wild readings leave a scout's tables as they were for an epoch.
        let credit (agent: int) (epoch: int) (beta: float) =
            match (epoch + agent) % 13 with
            | 0 -> nan
            | 7 -> 1e6
            | _ -> curve (epoch + 50 * agent) beta

        let plain = Array.init 3 (fun agent -> play 40 (credit agent) start)
        let team = ScoutsInPlace(Array.create 3 start)

        let agreesIn (epoch: int) =
            team.Propose() |> Array.mapi (fun agent -> credit agent epoch) |> team.Observe
            let expected = plain |> Array.map (fun history -> history[epoch + 1])

            team.Propose() = proposals expected
            && team.Estimates = Array.map (fun (own: Scout) -> own.Estimate) expected

        List.forall agreesIn [ 0..39 ] && start.Save() = saved)

[<Law(MaxTest = 25)>]
let ``a damaged checkpoint is refused`` () : Property =
    forAll seeds (fun seed ->
        let bytes = (scout seed |> after 3 (fun _ -> bell 1.0)).Save()
        let place = RandomStream(seed).NextInt bytes.Length
        refuses (fun () -> Scout.Restore(Array.updateAt place (bytes[place] ^^^ 1uy) bytes))
        refuses (fun () -> Scout.Restore(Array.take place bytes))
        refuses (fun () -> ScoutTeam.Restore bytes)
        true)

[<Fact>]
let ``the scout nearly always finds peaks from 0.3 to 30 while the level climbs`` () : unit =
    let shapes: (float -> float) list =
        [
            fun ratio -> -abs(log ratio)
            fun ratio -> log ratio - ratio
            fun ratio -> 4.0 * ratio / (1.0 + ratio) ** 2.0
        ]

    for shape in shapes do
        let isFound (seed: uint64) =
            let peak = 0.3 * 100.0 ** (float seed / 20.0)

            let credit =
                noisy seed 0.01 (fun epoch beta -> shape (beta / peak) + 0.02 * float epoch)

            isNear 1.4 peak (scout seed |> after 120 credit).Estimate

        // The second shape is missed about once in 25 runs. At that rate, four misses in 20 have a chance of 0.7%.
        Assert.InRange([ 1UL .. 20UL ] |> List.filter isFound |> List.length, 17, 20)

[<Law(MaxTest = 20)>]
let ``the scout follows a peak that jumps onto flat ground`` () : Property =
    forAll seeds (fun seed ->
        let credit = noisy seed 0.03 (fun epoch -> bell (if epoch < 60 then 0.2 else 30.0))
        isNear 1.5 30.0 (scout seed |> after 160 credit).Estimate)

[<Law(MaxTest = 20)>]
let ``the scout recovers from wild readings`` () : Property =
    forAll seeds (fun seed ->
        let wild = [| nan; infinity; Double.MaxValue; Double.MinValue; 1e300; -1e9; 0.0 |]
        let random = RandomStream seed

        let credit (epoch: int) (beta: float) =
            if epoch < 10 || epoch % 40 = 0 then
                wild[random.NextInt wild.Length]
            else
                -(log (beta / 7.0) ** 2.0)

        isNear 1.35 7.0 (scout seed |> after 230 credit).Estimate)

[<Law(MaxTest = 20)>]
let ``the scout names the bound towards which credit rises`` () : Property =
    forAll seeds (fun seed ->
        let finding (sign: float) =
            (scout seed |> after 60 (noisy seed 0.05 (fun _ beta -> sign * log beta))).Belief.Finding

        finding 1.0 = PeakFinding.AtHighest && finding -1.0 = PeakFinding.AtLowest)

[<Fact>]
let ``noise alone seldom shows a preference, and a hill does`` () : unit =
    let count (finding: PeakFinding) (height: float) =
        let isFound (seed: uint64) =
            let credit = noisy seed 1.0 (fun _ beta -> height * bell 3.0 beta)
            (scout seed |> after 60 credit).Belief.Finding = finding

        [ 1UL .. 30UL ] |> List.filter isFound |> List.length

    // At a true rate of 95%, fewer than 25 of 30 has a chance of 0.3%.
    Assert.InRange(count PeakFinding.NoPreference 0.0, 25, 30)
    Assert.InRange(count PeakFinding.Inside 10.0, 25, 30)
    Assert.Equal(PeakFinding.NoPreference, (scout 1UL |> after 30 (fun _ _ -> 3.0)).Belief.Finding)

[<Law(MaxTest = 20)>]
let ``the learned curve is in the units of credit, and the interval holds the estimate`` () : Property =
    forAll seedsAndPeaks (fun (seed, peak) ->
        let final =
            scout seed
            |> after 80 (noisy seed 1.0 (fun _ beta -> 500.0 + 50.0 * bell peak beta))

        let top = final.LearnedCurve() |> Array.maxBy _.Credit
        let belief = final.Belief

        within 3.0 550.0 top.Credit
        && isNear 1.13 final.Estimate top.Precision
        && belief.Low < final.Estimate
        && final.Estimate < belief.High)

let private playTeam (epochs: int) (reward: float[] -> float) (start: ScoutTeam) =
    Seq.fold (fun (team: ScoutTeam) _ -> team.Observe(reward (team.Propose()))) start (seq { 1..epochs })

[<Law(MaxTest = 15)>]
let ``a team finds each agent's peak from one reward, and can be restored on the way`` () : Property =
    forAll seeds (fun seed ->
        let peaks = [| 0.4; 3.0; 20.0 |]

        let reward (betas: float[]) =
            Array.map2 bell peaks betas |> Array.sum

        let midway =
            Controllers.scoutTeam 3 range (RandomStream seed)
            |> playTeam (20 + int (seed % 6UL)) reward

        let final = playTeam 130 reward midway
        let restored = playTeam 130 reward (ScoutTeam.Restore(midway.Save()))

        final.Estimates = restored.Estimates
        && Array.forall2 (isNear 1.4) peaks final.Estimates)

[<Fact>]
let ``the scout's state does not grow with the run`` () : unit =
    let random = RandomStream 5UL
    let history = scout 5UL |> play 1500 (fun _ _ -> random.NextGaussian())

    for epoch in [ 1; 100; 1500 ] do
        Assert.InRange(history[epoch].Save().Length, 1, 400_000)

[<Fact>]
let ``on a noisy hill the interval seldom lies wholly on either side of the peak`` () : unit =
    let beliefs =
        Array.init 50 (fun run -> (scout (uint64 run) |> after 40 (noisy (uint64 run) 0.25 (fun _ -> bell 3.0))).Belief)

    Assert.InRange((beliefs |> Array.filter (fun belief -> belief.Low > 3.0)).Length, 0, 5)
    Assert.InRange((beliefs |> Array.filter (fun belief -> belief.High < 3.0)).Length, 0, 5)

[<Fact>]
let ``outliers on one side hardly lift the learned curve`` () : unit =
    let spiked (epoch: int) (beta: float) =
        bell 3.0 beta + (if epoch % 10 = 5 && epoch > 20 then 3.0 else 0.0)

    for seed in 1UL .. 5UL do
        let curve = (scout seed |> after 150 (noisy seed 0.03 spiked)).LearnedCurve()
        Assert.InRange(curve |> Array.map _.Credit |> Array.max, 0.9, 1.1)

[<Fact>]
let ``a team's probes ignore whatever shifts the reward between turns`` () : unit =
    let turn = 6
    let agents = 2

    let estimates (shift: int -> float) =
        let noise = gaussians 1UL 60

        let step (team: ScoutTeam) (epoch: int) =
            let betas = team.Propose()

            team.Observe(
                bell 1.0 betas[0]
                + bell 9.0 betas[1]
                + 0.05 * noise[epoch]
                + shift (epoch / turn)
            )

        (Seq.fold step (Controllers.scoutTeam agents range (RandomStream 1UL)) (seq { 0..59 })).Estimates

    let shifted =
        estimates (fun index -> if index < agents then 0.0 else 3.0 * float (index % 3))

    Assert.True(allWithin 1e-6 (estimates (fun _ -> 0.0)) shifted)
