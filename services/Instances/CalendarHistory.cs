using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Model;

namespace Timetabling.Instances;

/// <summary>
/// A calendar program updates an entry, rather than adding a second, if the new one has the same id and a higher sequence
/// number. This finds what a timetable's calendars need for that from its instance's earlier timetables.
/// </summary>
internal sealed class CalendarHistory([FromKeyedServices(InstanceStore.Schema)] Database database, InstanceStore instances)
{
    private const string OfInstance = "FROM timetables WHERE faculty = @faculty AND instance = @id";

    public static DateOnly? DateOf(V1.Timetable timetable) =>
        timetable.CalendarDate == "" ? null : new Field("calendar_date").Date(timetable.CalendarDate);

    /// <summary>For a new timetable: that of the published one, or else of the latest, if it is of the same session.</summary>
    public async Task<string> DateFor(ResourceName instance, Problem problem, CancellationToken call)
    {
        if (problem.RepeatsWeekly || !problem.HasRealTimes)
        {
            return "";
        }

        var (earlier, before) = await database.Read(session => Latest(session, instance), call);
        if (earlier is null || before is not { RepeatsWeekly: false } || !Overlap(before, problem))
        {
            return "";
        }

        var date = DateOf(earlier) ?? FirstDate(before);
        return date == FirstDate(problem) ? "" : ScheduleMessages.Text(date);
    }

    public Task<int> CountBefore(ResourceName instance, ResourceName timetable, CancellationToken call) =>
        database.Read(
            session =>
                session.One<int>(
                    $"""
                    SELECT COUNT(*) {OfInstance}
                    AND created < (SELECT created FROM timetables WHERE faculty = @faculty AND id = @timetable)
                    """,
                    instance.KeyWith(new { timetable = timetable.Id })
                ),
            call
        );

    private static DateOnly FirstDate(Problem exams) => DateOnly.FromDayNumber(exams.Periods[0].Day);

    private static bool Overlap(Problem one, Problem other) =>
        one.Periods[0].Day <= other.Periods[^1].Day && other.Periods[0].Day <= one.Periods[^1].Day;

    private async Task<(V1.Timetable?, Problem?)> Latest(DbSession session, ResourceName instance)
    {
        const string Query = $"SELECT resource {OfInstance} ORDER BY published DESC, created DESC LIMIT 1";
        if (await session.One<byte[]>(Query, instance.Key) is not { } resource)
        {
            return (null, null);
        }

        var timetable = V1.Timetable.Parser.ParseFrom(resource);
        return (timetable, (await instances.Load(session, instance, timetable.Revision)).Revision.Problem);
    }
}
