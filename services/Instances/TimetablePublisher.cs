using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Model;
using Timetabling.Model.Publishing;

namespace Timetabling.Instances;

/// <summary>
/// Publishes and withdraws timetables. An instance has at most one that is published, and no two in the university may claim
/// the same room, teacher or student at once.
/// </summary>
internal sealed class TimetablePublisher(
    [FromKeyedServices(InstanceStore.Schema)] Database database,
    TimetableStore timetables,
    PublishedTimetables others,
    TimeProvider time
)
{
    /// <summary>
    /// The lock that lets one timetable be published at a time, over all faculties. No faculty can have this id.
    /// </summary>
    private const string University = "*";

    /// <summary>More than an error's details have room for, so there is no use in finding the rest.</summary>
    private const int MostClashes = 100;

    public Task<V1.Timetable> Publish(V1.PublishTimetableRequest request, CancellationToken call)
    {
        var name = ResourceName.Parse(request.Name, ResourceName.Timetables);
        return database.Write(
            async session =>
            {
                await session.Lock(University);
                await session.Lock(name.Faculty.Id);
                var stored = await timetables.Load(session, name);
                Etags.Require(stored.Resource.Etag, request.Etag);
                RefuseUnfit(stored, request.AllowUnplaced);

                var instance = TimetableStore.InstanceOf(stored.Resource);
                var term = PublishedTimetables.TermOf(stored.Problem, request.Term, "term");
                var taken = await others.TakenFrom(session, instance, stored.Problem, term);
                List<string> clashes =
                [
                    .. taken
                        .ClashesWith(stored.Problem, stored.Timetable, term)
                        .Take(MostClashes)
                        .Select(clash => Describe(clash, stored)),
                ];
                if (clashes.Count > 0)
                {
                    throw Refusal.FailedPrecondition(
                        "CLASHES_WITH_PUBLISHED",
                        $"It clashes with a published timetable. {clashes[0]} "
                            + "Move that, or solve again avoiding what is published.",
                        clashes[1..]
                    );
                }

                const string Current = "SELECT id FROM timetables WHERE faculty = @faculty AND instance = @id AND published = 1";
                if (await session.One<string>(Current, instance.Key) is { } replaced)
                {
                    var withdrawn = await TimetableStore.Get(session, name with { Id = replaced }, whole: false);
                    await Save(session, withdrawn, days: null, term: null);
                }

                stored.Resource.TermEndGiven = request.Term is { EndDate: not "" };
                return await Save(session, stored.Resource, PublishedTimetables.DaysOf(stored.Problem, term), term);
            },
            call
        );
    }

    public Task<V1.Timetable> Unpublish(ResourceName name, string etag, CancellationToken call) =>
        database.Write(
            async session =>
            {
                await session.Lock(name.Faculty.Id);
                var timetable = await TimetableStore.Get(session, name, whole: true);
                Etags.Require(timetable.Etag, etag);
                return timetable.PublishTime is null ? timetable : await Save(session, timetable, null, null);
            },
            call
        );

    private static void RefuseUnfit(StoredTimetable stored, bool allowUnplaced)
    {
        var score = stored.Resource.Solution.Score;
        if (!Commitments.CanHave(stored.Problem))
        {
            throw Refusal.FailedPrecondition(
                "NO_DATES",
                "Its periods have no dates, so it cannot be checked against others. Import them with dates."
            );
        }

        if (score.Hard > 0)
        {
            throw Refusal.FailedPrecondition(
                "BREAKS_HARD_RULES",
                $"It has {Phrases.Count(score.Hard, "hard rule")} broken. Mend it first."
            );
        }

        if (score.Unplaced > 0 && !allowUnplaced)
        {
            throw Refusal.FailedPrecondition(
                "INCOMPLETE",
                $"It leaves {Phrases.Count(score.Unplaced, stored.Problem.EventNoun)} unplaced. "
                    + "Complete it, or set allow_unplaced."
            );
        }

        if (score.Unsectioned > 0 && !allowUnplaced)
        {
            throw Refusal.FailedPrecondition(
                "INCOMPLETE",
                $"It leaves {Phrases.Count(score.Unsectioned, "enrolment")} without a section. "
                    + "Complete it, or set allow_unplaced."
            );
        }
    }

    /// <summary>It tells nothing of the other timetable but whose it is.</summary>
    private static string Describe(DoubleClaim clash, StoredTimetable stored) =>
        $"{clash.Holder} {clash.Id} is needed for {stored.Problem.NameEvents(clash.Event)} on "
        + $"{stored.Problem.PeriodName(stored.Timetable[clash.Event]!.Period)}, but is taken by {clash.Owner}.";

    /// <param name="days">Null to withdraw it.</param>
    private async Task<V1.Timetable> Save(DbSession session, V1.Timetable timetable, (int First, int Last)? days, Term? term)
    {
        var now = time.Now();
        timetable.PublishTime = days is null ? null : Instants.ToTimestamp(now);
        timetable.Term = term?.ToMessage();
        timetable.Etag = $"{now:x}";
        timetable.TermEndGiven &= term is not null;
        await session.Execute(
            """
            UPDATE timetables SET published = @published, first_day = @first, last_day = @last, resource = @resource
            WHERE faculty = @faculty AND id = @id
            """,
            ResourceName
                .Parse(timetable.Name, ResourceName.Timetables)
                .KeyWith(
                    new
                    {
                        published = days is null ? 0 : 1,
                        first = days?.First ?? 0,
                        last = days?.Last ?? 0,
                        resource = TimetableStore.Brief(timetable),
                    }
                )
        );
        return timetable;
    }
}
