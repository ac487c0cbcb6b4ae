using System.Net.Sockets;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;

namespace Timetabling.Hosting.Calls;

/// <summary>A channel to one server, or to all the replicas behind a dns:/// name in turn.</summary>
internal sealed class Connection : IDisposable
{
    private static readonly TimeSpan LookUpEvery = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan PingEvery = TimeSpan.FromSeconds(10);

    private readonly GrpcChannel channel;
    private readonly CallInvoker invoker;

    /// <param name="server">What errors call it.</param>
    public Connection(Uri address, string server)
    {
        var options = new GrpcChannelOptions
        {
            MaxReceiveMessageSize = null,
            MaxReconnectBackoff = TimeSpan.FromSeconds(2),
            DisposeHttpClient = true,

            // Pings find a server that has vanished without closing its connections.
            HttpHandler = new SocketsHttpHandler
            {
                ConnectTimeout = PingEvery,
                KeepAlivePingDelay = PingEvery,
                KeepAlivePingTimeout = 2 * PingEvery,
                EnableMultipleHttp2Connections = true,
                UseProxy = address.Scheme == Uri.UriSchemeHttps,
            },
        };
        if (address.Scheme == "dns")
        {
            options.Credentials = ChannelCredentials.Insecure;
            options.ServiceConfig = new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } };
            options.ServiceProvider = new ServiceCollection()
                .AddSingleton<ResolverFactory>(new DnsResolverFactory(LookUpEvery))
                .BuildServiceProvider();
        }

        channel = GrpcChannel.ForAddress(address, options);
        invoker = channel.Intercept(new Resilience(server, TimeSpan.FromMilliseconds(200)));
    }

    public static bool IsAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" or "dns";

    /// <summary>Whether a call failed because its server was out of reach, rather than for anything that it asked.</summary>
    public static bool IsTransient(RpcException error) =>
        error.StatusCode == StatusCode.Unavailable
        || error.Status.DebugException is HttpRequestException or IOException or SocketException;

    /// <param name="token">Empty for none.</param>
    public CallInvoker As(string token) =>
        token == "" ? invoker : invoker.Intercept(headers => [.. headers, new("authorization", $"Bearer {token}")]);

    public void Dispose() => channel.Dispose();
}
