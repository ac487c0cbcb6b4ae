using Google.Protobuf;
using Grpc.Core;
using Microsoft.Data.Sqlite;
using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Tests.EndToEnd.Rig;
using Timetabling.Tests.Support;
using static Timetabling.Tests.EndToEnd.Rig.Api;
using static Timetabling.Tests.Services.Served;

namespace Timetabling.Tests.Services;

/// <summary>Science has the hall on Monday at nine. Arts wants it then, in a term that starts in week 3.</summary>
public sealed class OpenTermTests : Stored
{
    private static readonly V1.Term Open = new() { StartDate = "2027-02-01" };
    private static readonly V1.Term OneWeek = new() { StartDate = "2027-02-01", EndDate = "2027-02-07" };
    private static readonly V1.Term Later = new() { StartDate = "2027-02-15", EndDate = "2027-02-19" };
    private static readonly Weeks Induction = Weeks.Of([1]);

    [Theory]
    [InlineData(Store.Sqlite, false, true)]
    [InlineData(Store.Sqlite, false, false)]
    [InlineData(Store.Sqlite, true, true)]
    [InlineData(Store.Postgres, false, true)]
    public async Task A_weekly_lecture_keeps_its_hall_until_the_end_is_given(Store store, bool isOdd, bool hasInduction)
    {
        var api = await Serve(store);
        var lecture = isOdd ? Weeks.Of(Weeks.Every.Numbers.Where(week => week % 2 == 1)) : Weeks.Every;
        var science = await Draft(api, Science, hasInduction ? [lecture, Induction] : [lecture]);
        var arts = await Draft(api, Arts, Weeks.Every);

        Assert.Equal("", (await Publish(api, science, Open)).Term.EndDate);
        var refusal = await Refused(StatusCode.FailedPrecondition, Publish(api, arts, Later));
        Assert.Contains("taken by faculty science, whose term has no last day", refusal.Status.Detail);
        Assert.Equal([0], await Closed(api, arts, Later));

        await Publish(api, science, OneWeek);
        Assert.NotNull((await Publish(api, arts, Later)).PublishTime);
    }

    [Fact]
    public async Task A_weekly_lecture_with_no_end_keeps_clear_of_a_later_term()
    {
        var api = await Serve(Store.Sqlite);
        await Publish(api, await Draft(api, Arts, Weeks.Every), Later);
        var science = await Draft(api, Science, Weeks.Every, Induction);

        Assert.Equal([0], await Closed(api, science, Open));
        await Refused(StatusCode.FailedPrecondition, Publish(api, science, Open));
    }

    [Fact]
    public async Task A_term_whose_events_all_name_their_weeks_ends_with_the_last()
    {
        var api = await Serve(Store.Sqlite);
        var science = await Publish(api, await Draft(api, Science, Weeks.Of([1, 2]), Induction), Open);

        Assert.Equal("2027-02-14", science.Term.EndDate);
        Assert.NotNull((await Publish(api, await Draft(api, Arts, Weeks.Every), Later)).PublishTime);
    }

    [Fact]
    public async Task An_end_that_the_first_release_filled_in_does_not_free_the_hall()
    {
        using var data = new Scratch();
        var api = await Serve(Store.Sqlite, [$"Database:Folder={data.Folder}"]);
        var science = await Publish(api, await Draft(api, Science, Weeks.Every, Induction), OneWeek);
        var arts = await Draft(api, Arts, Weeks.Every);

        // Without this mark, the row is what that release stored for a term with no end.
        science.TermEndGiven = false;
        await using var database = new SqliteConnection($"Data Source={data["instances.db"]};Pooling=false");
        await database.OpenAsync();
        await using var update = new SqliteCommand("UPDATE timetables SET resource = @resource WHERE published = 1", database);
        update.Parameters.AddWithValue("resource", science.ToByteArray());
        await update.ExecuteNonQueryAsync();

        await Refused(StatusCode.FailedPrecondition, Publish(api, arts, Later));
    }

    private static async Task<V1.Timetable> Publish(Api api, V1.Timetable timetable, V1.Term term) =>
        await api.Instances.PublishTimetableAsync(new() { Name = timetable.Name, Term = term });

    private static async Task<IEnumerable<int>> Closed(Api api, V1.Timetable timetable, V1.Term term)
    {
        var source = new V1.ProblemSource
        {
            Instance = timetable.Instance,
            AvoidPublished = true,
            Term = term,
        };
        var faculty = timetable.Name.StartsWith(Arts, StringComparison.Ordinal) ? Arts : Science;
        var resolved = await api.Instances.ResolveProblemAsync(new() { Parent = faculty, Source = source });
        return resolved.Problem.Rules.SelectMany(rule => rule.UnavailableRoom.Periods);
    }

    /// <summary>An event for each entry, one after another from Monday at nine.</summary>
    private static async Task<V1.Timetable> Draft(Api api, string faculty, params Weeks[] weeks)
    {
        var problem = Small.Courses() with
        {
            CourseEvents = [.. weeks.Select((own, e) => new CourseEvent { Id = $"E{e}", Students = [], Weeks = own })],
        };
        return await api.Instances.CreateTimetableAsync(
            new()
            {
                Parent = faculty,
                Instance = (await api.Import(problem, parent: faculty)).Name,
                Placements = { problem.In([.. weeks.Select((_, e) => (e, 0))]).ToMessages(problem) },
            }
        );
    }
}
