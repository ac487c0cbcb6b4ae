using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Timetabling.Cli.Output;
using Timetabling.Hosting;
using Timetabling.Model;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable serve`: runs every service and the portal in this process.</summary>
internal sealed class ServeCommand : Command
{
    private static readonly Ports Usual = new();

    private readonly Terminal terminal;
    private readonly Option<long?> grpcPort = Values.Number(
        "--grpc-port",
        $"For gRPC; by default {Usual.GrpcPort}, and 0 for any.",
        0,
        ushort.MaxValue
    );
    private readonly Option<long?> httpPort = Values.Number(
        "--http-port",
        $"For the portal and JSON; by default {Usual.HttpPort}, and 0 for any.",
        0,
        ushort.MaxValue
    );
    private readonly Option<long?> threads = Values.Number(
        "--threads",
        "How many cores to search with; by default all.",
        1,
        OrderingOptions.MostThreads
    );
    private readonly Option<string> data = new("--data")
    {
        Description = "The folder that keeps instances, timetables, runs and cases.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "timetabling-data",
    };

    public ServeCommand(Terminal terminal)
        : base("serve", "Run every service and the portal on this machine. Runs that were under way go on.")
    {
        this.terminal = terminal;
        Array.ForEach<Option>([data, grpcPort, httpPort, threads], Add);
        SetAction(parsed =>
        {
            try
            {
                Serve(parsed).GetAwaiter().GetResult();
            }
            catch (SetupException e)
            {
                throw new InputException(e.Message);
            }
        });
    }

    private async Task Serve(ParseResult parsed)
    {
        await using var app = AllInOne.Build(
            new Dictionary<string, string?>
            {
                ["Database:Folder"] = parsed.GetValue(data),
                ["Listen:GrpcPort"] = parsed.GetValue(grpcPort)?.ToString(null as IFormatProvider),
                ["Listen:HttpPort"] = parsed.GetValue(httpPort)?.ToString(null as IFormatProvider),
                ["Worker:Cores"] = parsed.GetValue(threads)?.ToString(null as IFormatProvider),
            }
        );
        await ServiceHost.Start(app);

        var ports = app.Services.GetRequiredService<Ports>();
        terminal.Print($"Portal and JSON: {ports.HttpUrl()}");
        terminal.Print($"gRPC: {ports.GrpcUrl()}");
        terminal.Note($"Data is kept in {Path.GetFullPath(parsed.GetValue(data)!)}. Ctrl+C stops, and loses no work.");
        await app.WaitForShutdownAsync();
    }
}
