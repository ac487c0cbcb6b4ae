using System.CommandLine;
using Grpc.Core;
using Timetabling.Cli.Commands;
using Timetabling.Cli.Output;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Model.Scoring;
using Timetabling.Portal;
using Timetabling.V1;
using InputException = Timetabling.Model.InputException;

namespace Timetabling.Cli.Remote;

/// <summary>A run on a server, its best timetable if it has one, and the problem that it solved.</summary>
internal sealed record RemoteResult(Terminal Terminal, Run Run, Solution? Best, Formats.Instance Instance)
{
    /// <param name="instance">The run's revision, which its source may have added to.</param>
    public static async Task<RemoteResult> Fetch(Server server, Terminal terminal, Run run, Formats.Instance instance)
    {
        try
        {
            var best = run.Best is null
                ? null
                : await server.Patiently(() => server.Pipeline.GetBestTimetableAsync(new() { Name = run.Name }));
            return new RemoteResult(terminal, run, best, await AsSolved(server, run, instance));
        }
        catch (RpcException e)
        {
            throw new InputException([
                .. Server.Explain(e),
                $"The timetable is kept. Fetch it with: timetable runs download {run.Name}",
            ]);
        }
    }

    /// <summary>
    /// Writes and reports the timetable just as a local solve would, having scored it here. Gives the exit code.
    /// </summary>
    public int Deliver(ParseResult parsed, ResultOptions result, Func<TimeSpan> elapsed)
    {
        foreach (var note in Run.Notes.Concat(Run.Error == "" ? [] : [Run.Error]))
        {
            Terminal.Warn(note);
        }

        if (Best is null)
        {
            Terminal.Note($"{Run.Name} has no timetable, so nothing was written.");
            return ExitCode.Incomplete;
        }

        var timetable = Best.ToTimetable(Instance.Problem);
        var choice = Run.Approach.ToModel(Instance.Problem);
        var details = SearchSummary.Of(Terminal, choice, Run.Moves, Run.Approach.NeighbourhoodsChosen);
        details["run"] = Run.Name;
        details["notes"] = Json.ArrayOf(Run.Notes, note => note);
        var history = RunHistory.Of(Run);
        return result.Deliver(parsed, Instance, timetable, Scorer.Score(Instance.Problem, timetable), details, elapsed, history);
    }

    /// <summary>
    /// Costs and reasons would mislead without the added rules. If what they came from is gone, the revision must do.
    /// </summary>
    private static async Task<Formats.Instance> AsSolved(Server server, Run run, Formats.Instance instance)
    {
        var request = new ResolveProblemRequest
        {
            Parent = $"{ResourceName.Parse(run.Name, ResourceName.Runs).Faculty}",
            Source = run.Source,
        };
        try
        {
            return run.Source is { Rules.Count: 0, MendTimetable: "", AvoidPublished: false }
                ? instance
                : instance.With((await server.Patiently(() => server.Instances.ResolveProblemAsync(request))).Problem.ToModel());
        }
        catch (RpcException e) when (e.StatusCode == StatusCode.NotFound)
        {
            return instance;
        }
    }
}
