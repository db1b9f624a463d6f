using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using GtFep.Theory;

namespace AttentionHeads;

/// <summary>An <see cref="Agreement"/> that keeps its answers in a file, so that an interrupted run resumes.</summary>
internal sealed class SavedAgreement : IDisposable
{
    private readonly ConcurrentDictionary<Coalition, double[]> known = [];
    private readonly Agreement agreement;
    private readonly BinaryWriter writer;

    public SavedAgreement(Encoder encoder, string[] sentences, string folder)
    {
        agreement = new Agreement(encoder, sentences);
        // Other sentences get another file.
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', sentences)));
        var path = Path.Combine(folder, $"{Convert.ToHexStringLower(hash)[..12]}.cosines");
        var file = File.Open(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        Load(file, sentences.Length);
        writer = new BinaryWriter(file);
    }

    public double[] Cosines(Coalition heads) => known.GetOrAdd(heads, Measure);

    public void Dispose() => writer.Dispose();

    /// <summary>A record is a byte for each head, then the cosines. One that was cut short is overwritten.</summary>
    private void Load(FileStream file, int sentences)
    {
        using var reader = new BinaryReader(file, Encoding.UTF8, leaveOpen: true);
        var records = file.Length / (Heads.Count + sentences * sizeof(double));
        for (var record = 0; record < records; record++)
        {
            var isOn = reader.ReadBytes(Heads.Count);
            var heads = Coalition.Of(Heads.All.Members.Where(head => isOn[head] == 1));
            known[heads] = [.. Enumerable.Range(0, sentences).Select(_ => reader.ReadDouble())];
        }
    }

    private double[] Measure(Coalition heads)
    {
        var cosines = agreement.Cosines(heads);
        lock (writer)
        {
            Array.ForEach(Heads.All.Members, head => writer.Write(heads.Contains(head)));
            Array.ForEach(cosines, writer.Write);
            writer.Flush();
        }

        return cosines;
    }
}
