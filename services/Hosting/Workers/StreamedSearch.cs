using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver;
using Timetabling.V1;

namespace Timetabling.Hosting.Workers;

/// <summary>
/// A whole search within one call, as Improvement and Evolution offer it. It streams its progress, and then the timetable.
/// Unlike a run it stores nothing, and is lost if the call is.
/// </summary>
internal sealed class StreamedSearch(ProblemResolver problems, Quotas quotas, ComputeLimiter<StreamedSearch> limiter)
{
    /// <summary>Often enough for a progress bar. The search itself reports far more often than a caller could use.</summary>
    private static readonly TimeSpan UpdateEvery = TimeSpan.FromMilliseconds(200);

    public async Task Run(
        Stage stage,
        (string Parent, ProblemSource? Source, SearchSettings? Settings) asked,
        (IReadOnlyList<Placement> Placements, IReadOnlyList<Sectioning> Sectioning) start,
        IServerStreamWriter<SearchUpdate> updates,
        CancellationToken call
    )
    {
        var faculty = Faculty.Parse(asked.Parent);
        var problem = await problems.Of(faculty, asked.Source, call);
        var settings = SettingsMessages.Filled(
            asked.Settings,
            problem,
            stage,
            Math.Min(limiter.Cores, quotas.Of(faculty).Islands),
            "settings"
        );
        var request = settings.ToModel() with { Start = SectioningMessages.StartOf(start.Placements, start.Sectioning, problem) };
        quotas.Of(faculty).Admit(request);

        var gate = new Lock();
        var latest = new SearchUpdate();
        var sent = latest;
        void Observe(double done, Solver.Standing best)
        {
            lock (gate)
            {
                var isBetter = latest.Best is null || best.Beats(latest.Best.ToModel());
                latest = new() { Progress = Math.Max(latest.Progress, done), Best = isBetter ? best.ToMessage() : latest.Best };
            }
        }

        var search = limiter.Run(
            faculty,
            stop =>
            {
                var survey = new Survey(problem);
                var solved = new Timetabler(survey).Solve(request, limiter.Cores, Observe, stop);
                return new SearchUpdate
                {
                    Progress = 1,
                    Best = Solver
                        .Planning.Candidate.Of(problem, solved.Timetable, solved.Score.Soft, solved.Score.Hard)
                        .Standing.ToMessage(),
                    Solution = TimetableMessages.SolutionOf(survey, solved.Timetable, solved.Score)
                        .WithMeasures(problem, solved.Timetable),
                    Moves = solved.Moves,
                    Approach = SearchMessages.ApproachOf(
                        solved.Choice,
                        solved.Settings.Temperatures,
                        solved.NeighbourhoodsChosen
                    ),
                };
            },
            call
        );
        do
        {
            await Task.WhenAny(search, Task.Delay(UpdateEvery, CancellationToken.None));
            var update = Volatile.Read(ref latest);
            if (!ReferenceEquals(update, sent))
            {
                sent = update;
                await updates.WriteAsync(update, call);
            }
        } while (!search.IsCompleted);
        await updates.WriteAsync(await search, call);
    }
}
