using System.Security.Cryptography;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

internal sealed record RemoteFile(string Name, long Bytes, string Sha256);

/// <summary>
/// Downloads the paper's two files (Zenodo record 15077435, CC BY 4.0), whole and checked or not at all.
/// </summary>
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
        DownloadPatience patience,
        IProgress<Notice>? notices = null,
        CancellationToken cancellation = default
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var path = Path.Combine(folder, file.Name);
        if (File.Exists(path))
        {
            CheckExisting(file, path);
            return false;
        }

        var address = AddressOf(file, source);
        byte[] bytes;
        try
        {
            bytes = DownloadRetries
                .For(file.Name, patience.Backoff, notices)
                .Execute(
                    token => DownloadAsync(file, address, patience.Silence, notices, token).GetAwaiter().GetResult(),
                    cancellation
                );
        }
        catch (Exception error)
            when (error is HttpRequestException or IOException or InvalidDataException or OperationCanceledException)
        {
            // The caller's cancellation looks like a stall or a broken connection from here.
            cancellation.ThrowIfCancellationRequested();
            throw new IOException(
                $"{address} could not be downloaded: {DownloadRetries.CauseOf(error)} "
                    + $"Nothing was saved. Try again, or put the file in {folder} yourself.",
                error
            );
        }

        // The file is small enough to check in memory, so even a kill during the download leaves nothing behind.
        AtomicFile.Write(path, stream => stream.Write(bytes));
        return true;
    }

    /// <summary>Whether this is the published file, which its name alone does not show.</summary>
    public static bool IsAt(RemoteFile file, string path) =>
        new FileInfo(path).Length == file.Bytes && HasChecksumOf(file, TextFile.ReadBytes(path));

    private static bool HasChecksumOf(RemoteFile file, ReadOnlySpan<byte> bytes) =>
        Convert.ToHexStringLower(SHA256.HashData(bytes)) == file.Sha256;

    private static void CheckExisting(RemoteFile file, string path)
    {
        if (!IsAt(file, path))
        {
            throw InputException.In(path, "a file with other contents is here already. Move it away and fetch again.");
        }
    }

    private static Uri AddressOf(RemoteFile file, string source)
    {
        var text = $"{source.TrimEnd('/')}/{file.Name}?download=1";
        if (!Uri.TryCreate(text, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
        {
            throw new InputException($"--url must be an http or https address, but is {Words.Quote(source)}.");
        }

        return address;
    }

    private static async Task<byte[]> DownloadAsync(
        RemoteFile file,
        Uri address,
        TimeSpan patience,
        IProgress<Notice>? notices,
        CancellationToken cancellation
    )
    {
        using var client = new HttpClient(new HttpClientHandler { UseProxy = !address.IsLoopback });
        client.DefaultRequestHeaders.UserAgent.Add(new("gtfep", CodeVersion.Current.Split('+')[0]));
        using var stall = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stall.CancelAfter(patience);
        using var response = await client.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, stall.Token);
        if (!response.IsSuccessStatusCode)
        {
            throw RefusedException.Of(response);
        }

        await using var body = await response.Content.ReadAsStreamAsync(stall.Token);

        // The spare byte shows up a file that is too long.
        var bytes = new byte[file.Bytes + 1];
        var length = 0;
        while (length < bytes.Length)
        {
            var count = await body.ReadAsync(bytes.AsMemory(length), stall.Token);
            if (count == 0)
            {
                break;
            }

            stall.CancelAfter(patience);
            ReportEachTenth(file, length, length + count, notices);
            length += count;
        }

        if (length != file.Bytes || !HasChecksumOf(file, bytes.AsSpan(0, length)))
        {
            throw new InvalidDataException("its size or SHA-256 checksum is not the published one.");
        }

        return bytes[..length];
    }

    private static void ReportEachTenth(RemoteFile file, long before, long after, IProgress<Notice>? notices)
    {
        var tenthsBefore = 10 * before / file.Bytes;
        var tenths = 10 * after / file.Bytes;
        if (tenths > tenthsBefore)
        {
            notices.Say($"{file.Name}: {10 * tenths}% of {Words.Count(file.Bytes)} bytes");
        }
    }
}
