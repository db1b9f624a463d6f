using System.Security.Cryptography;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

internal sealed record RemoteFile(string Name, long Bytes, string Sha256);

/// <summary>Downloads the paper's two files (Zenodo record 15077435, CC BY 4.0), whole and checked or not at all.</summary>
internal static class SwissDownload
{
    public const string Source = "https://zenodo.org/records/15077435/files/";
    public const string Folder = "data";

    public static IReadOnlyList<RemoteFile> Files { get; } =
    [
        new("D1_AM2_F1.csv", 26_459_925, "f3666fb905e438dc41bed92254b1e61b4549402c27a687ea34a33c8f39fd5fa1"),
        new("D2_PM1_L1.csv", 28_975_037, "93c5b51e0ab70ccb0dcb7f198f287a5dda92f7ceff915a74305aad410863d3bf"),
    ];

    /// <summary>False if a good copy was there already. A different file of the same name is left alone.</summary>
    public static bool Fetch(
        RemoteFile file,
        string source,
        string folder,
        TimeSpan patience,
        IProgress<Notice>? notices = null
    )
    {
        var path = Path.Combine(folder, file.Name);
        if (File.Exists(path))
        {
            return Convert.ToHexStringLower(SHA256.HashData(TextFile.ReadBytes(path))) == file.Sha256
                ? false
                : throw InputException.In(
                    path,
                    "a file with other contents is here already. Move it away and fetch again."
                );
        }

        if (
            !Uri.TryCreate($"{source.TrimEnd('/')}/{file.Name}?download=1", UriKind.Absolute, out var address)
            || address.Scheme is not ("http" or "https")
        )
        {
            throw new InputException($"--url must be an http or https address, but is {Words.Quote(source)}.");
        }

        byte[] bytes;
        try
        {
            bytes = DownloadAsync(file, address, patience, notices).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            var cause = error is OperationCanceledException ? "the server stopped answering." : error.Message;
            throw new IOException(
                $"{address} could not be downloaded: {cause} Nothing was saved. Try again, or put the file in {folder} yourself.",
                error
            );
        }

        // The file is small enough to check in memory, so even a kill during the download leaves nothing behind.
        AtomicFile.Write(path, stream => stream.Write(bytes));
        return true;
    }

    private static async Task<byte[]> DownloadAsync(
        RemoteFile file,
        Uri address,
        TimeSpan patience,
        IProgress<Notice>? notices
    )
    {
        using var client = new HttpClient(new HttpClientHandler { UseProxy = !address.IsLoopback });
        client.DefaultRequestHeaders.UserAgent.ParseAdd("gtfep");
        using var stall = new CancellationTokenSource();
        stall.CancelAfter(patience);
        await using var body = await client.GetStreamAsync(address, stall.Token);
        var bytes = new byte[file.Bytes + 1];
        var (length, tenths) = (0, 0L);
        while (length < bytes.Length && await body.ReadAsync(bytes.AsMemory(length), stall.Token) is > 0 and var count)
        {
            stall.CancelAfter(patience);
            length += count;
            if (10L * length / file.Bytes > tenths)
            {
                tenths = 10L * length / file.Bytes;
                notices.Say($"{file.Name}: {10 * tenths}% of {Words.Count(file.Bytes)} bytes");
            }
        }

        return length == file.Bytes && Convert.ToHexStringLower(SHA256.HashData(bytes.AsSpan(0, length))) == file.Sha256
            ? bytes[..length]
            : throw new IOException("its size or SHA-256 checksum is not the published one.");
    }
}
