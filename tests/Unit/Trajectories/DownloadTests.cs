using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Trajectories;

namespace GtFep.Tests.Trajectories;

public sealed class DownloadTests : IDisposable
{
    private const string Body = "track_id,type,lon,lat,time\n";
    private static readonly RemoteFile Wanted = new(
        "a.csv",
        Body.Length,
        Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(Body)))
    );
    private readonly Scratch scratch = new();
    private readonly Heard heard = new();
    private readonly List<string> requests = [];
    private readonly TcpListener server = new(IPAddress.Loopback, 0);

    public DownloadTests() => server.Start();

    private string Address => $"http://{server.LocalEndpoint}/";

    [Fact]
    public void A_good_file_is_saved_once_and_another_is_never_replaced()
    {
        Answer("200 OK", Body);
        Assert.True(Fetch());
        Assert.Equal(Body, File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
        Assert.False(Fetch());
        scratch.Write("a.csv", "mine");
        Assert.Throws<InputException>(() => Fetch());
        Assert.Equal("mine", File.ReadAllText(scratch.PathOf("a.csv")));
    }

    [Theory]
    [InlineData("200 OK", "track_id,type,lon,lat,tim3\n", "checksum")]
    [InlineData("200 OK", "track_id", "could not be downloaded")]
    [InlineData("404 Not Found", Body, "404")]
    public void A_bad_answer_leaves_no_file(string status, string body, string message)
    {
        Answer(status, body);
        Assert.Contains(message, Assert.Throws<IOException>(() => Fetch()).Message);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_busy_server_is_asked_again_when_it_says()
    {
        Answer("200 OK", Body, "503 Busy", "429 Too Many Requests\r\nRetry-After: 1");
        Assert.True(Fetch());
        Assert.Contains(heard.Messages, message => message.Contains("429") && message.Contains("again in 1 s."));
        Assert.Equal(3, requests.Count(line => line.Contains("User-Agent: gtfep/0.")));
    }

    [Theory]
    [InlineData("500 Broken", 4)]
    [InlineData("404 Not Found", 1)]
    [InlineData("429 Too Many Requests\r\nRetry-After: 3600", 1)]
    public void Only_a_failure_that_may_soon_pass_is_retried(string status, int asked)
    {
        Answer(status, Body);
        Assert.Contains(status[..3], Assert.Throws<IOException>(() => Fetch()).Message);
        Assert.Equal(asked, requests.Count(line => line.Contains("GET /")));
    }

    [Fact]
    public void A_silent_server_is_given_up_on() =>
        Assert.Contains("stopped answering", Assert.Throws<IOException>(() => Fetch(seconds: 0.2)).Message);

    [Fact]
    public void A_cancelled_download_is_not_taken_for_a_stall()
    {
        using var soon = new CancellationTokenSource(TimeSpan.FromSeconds(0.2));
        Assert.ThrowsAny<OperationCanceledException>(() => Fetch(cancellation: soon.Token));
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void The_command_reports_a_failed_download()
    {
        Answer("200 OK", Body);
        var result = scratch.Run("data", "fetch", "--url", Address);
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("D1_AM2_F1.csv", result.Error);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    public void Dispose()
    {
        server.Dispose();
        scratch.Dispose();
    }

    private bool Fetch(double seconds = 120, CancellationToken cancellation = default) =>
        SwissDownload.Fetch(
            Wanted,
            Address,
            scratch.Folder,
            new(TimeSpan.FromSeconds(seconds), Backoff: TimeSpan.Zero),
            heard,
            cancellation: cancellation
        );

    /// <summary>Gives the refusals in turn, and then the same answer to every request.</summary>
    private void Answer(string status, string body, params string[] refusals) =>
        Task.Run(async () =>
        {
            foreach (var refusal in refusals)
            {
                await AnswerAsync(refusal, Body);
            }

            while (true)
            {
                await AnswerAsync(status, body);
            }
        });

    /// <summary>Always promises the length of the good body, so that a shorter one is a broken connection.</summary>
    private async Task AnswerAsync(string status, string body)
    {
        using var client = await server.AcceptTcpClientAsync();
        var stream = client.GetStream();
        using var request = new StreamReader(stream);
        while (await request.ReadLineAsync() is { Length: > 0 } line)
        {
            requests.Add(line);
        }

        var response = $"HTTP/1.1 {status}\r\nContent-Length: {Body.Length}\r\n\r\n{body}";
        await stream.WriteAsync(Encoding.ASCII.GetBytes(response));
    }

    private sealed class Heard : IProgress<Notice>
    {
        public List<string> Messages { get; } = [];

        public void Report(Notice value) => Messages.Add(value.Message);
    }
}
