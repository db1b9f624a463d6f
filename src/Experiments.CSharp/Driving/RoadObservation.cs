namespace GtFep.Experiments.Driving;

/// <summary>Where each number stands in one vehicle's observation of a <see cref="RoadEnvironment"/>.</summary>
internal static class RoadObservation
{
    public const int Offset = 0;
    public const int SpeedError = 1;

    // The distances to other vehicles.
    public const int Nearest = 2;
    public const int SecondNearest = 3;
    public const int ThirdNearest = 4;

    public const int Size = 5;
}
