using System.Text;

namespace GtFep.Experiments.Trajectories;

/// <summary>What one column says for each row, with each different text held once.</summary>
internal sealed class Labels(int column)
{
    /// <summary>The code of a field that is empty, or too long to be a name.</summary>
    public const int Blank = -1;

    public const int LongestName = 256;

    private readonly Dictionary<string, int> codesByName = new(StringComparer.Ordinal);
    private readonly char[] buffer = new char[LongestName];

    public int Column => column;

    public List<string> Names { get; } = [];

    /// <summary>For each row, the place of its text in <see cref="Names"/>.</summary>
    public List<int> Codes { get; } = [];

    /// <summary>A row costs no string unless its text is new.</summary>
    public void Add(ReadOnlySpan<byte> field)
    {
        // Spreadsheets turn 12 into 12.0.
        var text = field.EndsWith(".0"u8) ? field[..^2] : field;
        if (text.IsEmpty || !Encoding.UTF8.TryGetChars(text, buffer, out var length))
        {
            Codes.Add(Blank);
            return;
        }

        // Most files give an individual's rows together.
        var name = buffer.AsSpan(0, length);
        if (Codes is [.., not Blank and var last] && name.SequenceEqual(Names[last]))
        {
            Codes.Add(last);
            return;
        }

        if (!codesByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var code))
        {
            code = Names.Count;
            Names.Add(name.ToString());
            codesByName[Names[code]] = code;
        }

        Codes.Add(code);
    }
}
