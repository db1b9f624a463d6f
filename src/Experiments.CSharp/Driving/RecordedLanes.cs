using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Driving;

/// <summary>What the recording says of eight vehicles at one step, each in a lane of its own.</summary>
/// <param name="Distance">The way along the path.</param>
/// <param name="X">The place on it.</param>
/// <param name="Y">The same for y.</param>
/// <param name="SpeedChange">By how much the speed has changed in the move to this step.</param>
internal readonly record struct RecordedLanes(Lanes Distance, Lanes X, Lanes Y, Lanes SpeedChange)
{
    /// <summary>By step, and then by block of eight vehicles.</summary>
    public static RecordedLanes[][] Of(RecordedPath[] paths)
    {
        var blocks = paths.Chunk(Lanes.Count).ToArray();
        RecordedLanes[] AllAt(int step) => Array.ConvertAll(blocks, block => At(step, block));
        return [.. Enumerable.Range(0, Traffic.Steps + 1).Select(AllAt)];
    }

    private static RecordedLanes At(int step, RecordedPath[] block)
    {
        Lanes Across(Func<RecordedPath, double> number) =>
            Vector512.Create<double>([.. block.Select(number), .. new double[Lanes.Count - block.Length]]);
        return new RecordedLanes(
            Across(path => path.Reference[step]),
            Across(path => path.Targets[step].X),
            Across(path => path.Targets[step].Y),
            Across(path => step == 0 ? 0 : path.SpeedChanges[step - 1])
        );
    }
}
