using System.Diagnostics;
using Grpc.Core;
using Timetabling.Cli.Output;
using Timetabling.Contracts;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Model;
using Timetabling.V1;

namespace Timetabling.Cli.Remote;

/// <summary>The services, as one faculty uses them from the command line.</summary>
internal sealed class Server(Uri address, Faculty faculty, string token, Terminal terminal) : IDisposable
{
    /// <summary>How long a server may be away before the command gives up: enough for a restart or an upgrade.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>Between tries while it is away: soon enough to notice its return, without spinning.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly Connection connection = new(address, $"The server at {address.GetLeftPart(UriPartial.Authority)}");

    public Faculty Faculty => faculty;

    public InstancesService.InstancesServiceClient Instances => new(connection.As(token));

    public PipelineService.PipelineServiceClient Pipeline => new(connection.As(token));

    public RetrievalService.RetrievalServiceClient Retrieval => new(connection.As(token));

    public static IEnumerable<string> Explain(RpcException error) =>
        error.StatusCode switch
        {
            StatusCode.Unauthenticated => [.. error.Faults(), "Give a token with --token, or in TIMETABLE_TOKEN."],
            StatusCode.Unavailable or StatusCode.Unimplemented =>
            [
                .. error.Faults(),
                "Check that --server is the gRPC address of a server that is running.",
            ],
            _ => error.Faults(),
        };

    /// <summary>Makes a call again and again while the server is away, as it is during a restart.</summary>
    public async Task<T> Patiently<T>(Func<AsyncUnaryCall<T>> call)
    {
        for (var away = new Stopwatch(); ; await WaitFor(away))
        {
            try
            {
                return await call();
            }
            catch (RpcException e) when (Connection.IsTransient(e) && away.Elapsed < Patience)
            {
                // It is called again.
            }
        }
    }

    /// <summary>Shows a run's progress until it ends, and gives it then.</summary>
    /// <param name="stop">Cancels the run, which is then still followed to its end.</param>
    public Run Follow(string name, CancellationToken stop)
    {
        using var cancelling = stop.Register(() => _ = Cancel(name));
        try
        {
            return ProgressDisplay.While(terminal, "Solving", report => Watch(name, report).GetAwaiter().GetResult());
        }
        catch (RpcException e) when (e.StatusCode != StatusCode.NotFound)
        {
            throw new InputException([.. Explain(e), $"The run goes on. Follow it with: timetable runs watch {name}"]);
        }
    }

    public void Dispose() => connection.Dispose();

    private async Task Cancel(string name)
    {
        try
        {
            await Patiently(() => Pipeline.CancelRunAsync(new() { Name = name }));
        }
        catch (RpcException e)
        {
            terminal.Warn($"{e.Status.Detail} The run goes on. Stop it with: timetable runs cancel {name}");
        }
    }

    private async Task<Run> Watch(string name, Action<double, string> report)
    {
        for (var away = new Stopwatch(); ; await WaitFor(away))
        {
            try
            {
                using var watch = Pipeline.WatchRun(new() { Name = name });
                await foreach (var run in watch.ResponseStream.ReadAllAsync())
                {
                    away.Reset();
                    if (run.EndTime is not null)
                    {
                        return run;
                    }

                    report(run.Progress, run.Best is null ? "" : $": {run.Best.ToModel()}");
                }
            }
            catch (RpcException e) when (Connection.IsTransient(e) && away.Elapsed < Patience)
            {
                // Each message is whole, so watching again misses nothing.
            }
        }
    }

    private Task WaitFor(Stopwatch away)
    {
        if (!away.IsRunning)
        {
            terminal.Note("The server is out of reach. Waiting for it to come back.");
            away.Start();
        }

        return Task.Delay(Pause);
    }
}
