namespace GtFep.Claims

open System.Collections.Generic
open GtFep.Claims.Statements

/// The statements of "Coalition Free Energy and Adaptive Precision in Multi-Agent Cooperation" (arXiv:2605.26278),
/// each as written, with a true version beside each one that fails.
[<AbstractClass; Sealed>]
type Ledger private () =
    static let claims =
        [
            FreeEnergyBound.claim
            GibbsMinimiser.claim
            MobiusInversion.claim
            ShapleyDividends.claim
            ShapleyMeetsAxioms.claim
            NashBound.claim
            NashBoundCommon.claim
            ValueBound.claim
            LogitEquilibrium.claim
            ZeroTemperature.claim
            MaximisersAreNash.claim
            PeakStationarity.claim
            PeakPotential.claim
            PeaksAttract.claim
            TurnsSettle.claim
            PeakOrder.claim
            PeakOrderGeneral.claim
            InvertedU.claim
            CalibrationPeak.claim
            ThreeRoles.claim
            TemperatureIsRationality.claim
            DivergenceDips.claim
            DivergenceIsLostCredit.claim
            ApcClimbs.claim
            ApcConverges.claim
            MeanFieldBound.claim
            MeanFieldIsSoftmax.claim
            OneHotAttention.claim
            NegativeDividendPrunable.claim
            NullHeadPrunable.claim
        ]

    /// Every claim, in the order of the theory.
    static member All: IReadOnlyList<Claim> = claims
