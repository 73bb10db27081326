using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using MimeKit;
using SmtpServer;
using SmtpServer.ComponentModel;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace XClear.Channels.Tests.MemberServices;

/// <summary>An SMTP server on loopback, which keeps what it is sent.</summary>
internal sealed class MailServer : IDisposable
{
    private readonly SmtpServer.SmtpServer server;

    public MailServer()
    {
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint(endpoint => endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, Port)))
            .Build();
        var services = new ServiceProvider();
        services.Add(new Mailbag(Received));
        server = new SmtpServer.SmtpServer(options, services);
        _ = server.StartAsync(CancellationToken.None);
    }

    public int Port { get; } = Machine.FreePort();

    public ConcurrentQueue<MimeMessage> Received { get; } = [];

    public void Dispose() => server.Shutdown();

    // The server disposes its store after each message, so that is an object of its own.
    private sealed class Mailbag(ConcurrentQueue<MimeMessage> received) : MessageStore
    {
        public override async Task<SmtpResponse> SaveAsync(
            ISessionContext context,
            IMessageTransaction transaction,
            ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken
        )
        {
            received.Enqueue(await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken));
            return SmtpResponse.Ok;
        }
    }
}
