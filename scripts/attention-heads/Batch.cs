using Microsoft.ML.Tokenizers;

namespace AttentionHeads;

/// <summary>Sentences as rows of tokens, padded with zeros to the longest.</summary>
internal sealed record Batch(int[] Lengths, long[] Tokens, long[] IsToken)
{
    /// <summary>Small batches waste little on padding, as the files list their sentences from short to long.</summary>
    private const int Rows = 8;

    private static readonly BertTokenizer Tokenizer = LoadTokenizer();

    public int Width => Lengths.Max();

    public static Batch[] Of(IEnumerable<string> sentences) =>
        [.. sentences.Select(sentence => Tokenizer.EncodeToIds(sentence)).Chunk(Rows).Select(Padded)];

    private static Batch Padded(IReadOnlyList<int>[] rows)
    {
        var places = Enumerable.Range(0, rows.Max(row => row.Count));
        return new Batch(
            Lengths: [.. rows.Select(row => row.Count)],
            Tokens: [.. from row in rows from place in places select row.ElementAtOrDefault(place)],
            IsToken: [.. from row in rows from place in places select place < row.Count ? 1 : 0]
        );
    }

    private static BertTokenizer LoadTokenizer()
    {
        using var vocabulary = Files.Vocabulary();
        return BertTokenizer.Create(vocabulary);
    }
}
