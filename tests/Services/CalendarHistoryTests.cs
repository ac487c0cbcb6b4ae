using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Tests.EndToEnd.Rig;
using Timetabling.Tests.Formats;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Services;

public sealed class CalendarHistoryTests : Stored
{
    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_later_timetable_of_a_session_updates_its_entries_and_next_years_does_not(Store store)
    {
        var api = await Serve(store);
        var may = Small.Session("a");
        var nextYear = may with { Periods = [.. may.Periods.Select(period => period with { Day = period.Day + 364 })] };

        var first = await Entry(api, may);
        var second = await Entry(api, CalendarTests.FromApril(may));
        var third = await Entry(api, CalendarTests.FromApril(may));

        Assert.All([first, second, third], entry => Assert.Equal(CalendarTests.MayUid, entry.Uid));
        Assert.True(first.Sequence < second.Sequence && second.Sequence < third.Sequence);
        Assert.NotEqual(first.Uid, (await Entry(api, nextYear)).Uid);
    }

    private static async Task<Ical.Net.CalendarComponents.CalendarEvent> Entry(Api api, ExamProblem session)
    {
        var timetable = await api.Instances.CreateTimetableAsync(
            new()
            {
                Parent = Api.Science,
                Instance = (await api.Import(session)).Name,
                Placements = { Small.At(0).ToMessages(session) },
            }
        );
        var file = await api.Instances.ExportTimetableAsync(
            new() { Name = timetable.Name, Format = V1.ExportTimetableRequest.Types.Format.Ics }
        );
        return Ical.Net.Calendar.Load(file.Content.ToStringUtf8())!.Events.Single();
    }
}
