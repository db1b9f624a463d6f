namespace GtFep.Experiments.Oracles;

/// <summary>The end of what a program wrote to one stream, to show when it fails.</summary>
internal sealed class OutputTail(int length)
{
    private readonly Lock changing = new();
    private string text = "";

    public void Add(ReadOnlySpan<char> more)
    {
        lock (changing)
        {
            text = string.Concat(text, more);
            text = text.Length > length ? "..." + text[^length..] : text;
        }
    }

    /// <summary>An indented block under the title, without control characters; nothing if there was no output.</summary>
    public string Under(string title)
    {
        var lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(line => "\n    " + string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter)));
        return string.IsNullOrWhiteSpace(text) ? "" : $"\n  {title}:{string.Concat(lines)}";
    }
}
