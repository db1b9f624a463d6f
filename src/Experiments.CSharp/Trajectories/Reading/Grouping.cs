namespace GtFep.Experiments.Trajectories;

/// <summary>The codes of a track's recording and individual.</summary>
internal readonly record struct TrackKey(int Recording, int Individual);

/// <summary>A file's rows, grouped by one column, or by none.</summary>
internal sealed class Grouping
{
    public Grouping(List<TrackRow> rows, Labels? individuals, Labels? recordings)
    {
        Individuals = individuals;
        for (var row = 0; row < rows.Count; row++)
        {
            var key = new TrackKey(recordings?.Codes[row] ?? 0, individuals?.Codes[row] ?? 0);
            if (key.Individual == Labels.Blank)
            {
                Unnamed.Add(rows[row]);
            }
            else if (Tracks.TryGetValue(key, out var track))
            {
                track.Add(rows[row]);
            }
            else
            {
                Tracks[key] = [rows[row]];
            }
        }

        Paths = new Paths([.. Tracks.Values]);
        IsSound = Paths.IsSound && 2 * Unnamed.Count < rows.Count;
    }

    public Labels? Individuals { get; }

    public Dictionary<TrackKey, List<TrackRow>> Tracks { get; } = [];

    /// <summary>The rows whose id is blank.</summary>
    public List<TrackRow> Unnamed { get; } = [];

    public Paths Paths { get; }

    public bool IsSound { get; }

    /// <summary>Equal for columns that make the same tracks.</summary>
    public (int Tracks, double MeanMove) Outline => (Tracks.Count, Paths.MeanMove);
}
