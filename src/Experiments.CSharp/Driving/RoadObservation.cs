using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Driving;

/// <summary>What eight vehicles observe of a <see cref="RoadEnvironment"/>, each in a lane of its own.</summary>
internal struct RoadObservation
{
    // Where each number stands in one vehicle's observation.
    public const int OffsetAt = 0;
    public const int SpeedErrorAt = 1;
    public const int NearestAt = 2;
    public const int SecondNearestAt = 3;
    public const int ThirdNearestAt = 4;

    public const int Size = 5;

    public Lanes Offset;
    public Lanes SpeedError;
    public Gaps Gaps;

    public readonly void CopyTo(Span<double> numbers, int lane)
    {
        numbers[OffsetAt] = Offset[lane];
        numbers[SpeedErrorAt] = SpeedError[lane];
        numbers[NearestAt] = Gaps.Nearest[lane];
        numbers[SecondNearestAt] = Gaps.Second[lane];
        numbers[ThirdNearestAt] = Gaps.Third[lane];
    }
}
