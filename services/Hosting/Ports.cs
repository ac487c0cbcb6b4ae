using System.ComponentModel.DataAnnotations;
using System.Net;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Timetabling.Hosting;

/// <summary>Where a process listens. Without TLS, gRPC and HTTP/1.1 need a port each.</summary>
internal sealed class Ports
{
    private const string Everywhere = "*";

    private ListenOptions? grpc;
    private ListenOptions? http;

    /// <summary>An IP address, or * for all.</summary>
    public string Address { get; set; } = "127.0.0.1";

    /// <summary>0 takes any that is free.</summary>
    [Range(0, ushort.MaxValue)]
    public int GrpcPort { get; set; } = 8081;

    [Range(0, ushort.MaxValue)]
    public int HttpPort { get; set; } = 8080;

    public bool IsLoopback() => IPAddress.TryParse(Address, out var address) && IPAddress.IsLoopback(address);

    /// <summary>As this machine reaches it, once the process has started.</summary>
    public Uri GrpcUrl() => UrlOf(grpc!);

    public Uri HttpUrl() => UrlOf(http!);

    internal void Open(IWebHostBuilder host, int messageBytes)
    {
        IPAddress? address = null;
        if (Address != Everywhere && !IPAddress.TryParse(Address, out address))
        {
            throw new SetupException($"Listen__Address cannot be \"{Address}\". Give an IP address, or {Everywhere} for all.");
        }

        host.ConfigureKestrel(kestrel =>
        {
            void Listen(int port, Action<ListenOptions> configure)
            {
                if (address is null)
                {
                    kestrel.ListenAnyIP(port, configure);
                }
                else
                {
                    kestrel.Listen(address, port, configure);
                }
            }

            // JSON carries files in base64, which takes a third more.
            kestrel.Limits.MaxRequestBodySize = messageBytes * 3L / 2;
            kestrel.AddServerHeader = false;
            Listen(GrpcPort, listener =>
            {
                listener.Protocols = HttpProtocols.Http2;
                grpc = listener;
            });
            Listen(HttpPort, listener =>
            {
                listener.Protocols = HttpProtocols.Http1;
                http = listener;
            });
        });
    }

    private Uri UrlOf(ListenOptions open) =>
        new UriBuilder("http", Address is Everywhere or "0.0.0.0" or "::" ? "127.0.0.1" : Address, open.IPEndPoint!.Port).Uri;
}
