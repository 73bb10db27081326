using System.Collections.Concurrent;
using System.Net;

namespace XClear.Channels.Tests.MemberServices;

internal sealed record WebhookCall(string Path, string Id, string Time, string Signature, string Body);

/// <summary>An HTTP listener on loopback. It never answers on /silent, and redirects from /moved.</summary>
internal sealed class WebhookListener : IDisposable
{
    private readonly HttpListener listener = new();

    public WebhookListener()
    {
        listener.Prefixes.Add(Url + "/");
        listener.Start();
        _ = Task.Run(Listen);
    }

    public string Url { get; } = $"http://127.0.0.1:{Machine.FreePort()}";

    public int Status { get; set; } = 204;

    public ConcurrentQueue<WebhookCall> Received { get; } = [];

    public void Dispose() => listener.Close();

    private async Task Listen()
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            var (request, path) = (context.Request, context.Request.Url.AbsolutePath);
            using var body = new StreamReader(request.InputStream);
            Received.Enqueue(
                new WebhookCall(
                    path,
                    request.Headers["webhook-id"],
                    request.Headers["webhook-timestamp"],
                    request.Headers["webhook-signature"],
                    await body.ReadToEndAsync()
                )
            );
            if (path == "/silent")
                continue;

            context.Response.StatusCode = path == "/moved" ? 307 : Status;
            context.Response.RedirectLocation = $"{Url}/elsewhere";
            context.Response.Close();
        }
    }
}
