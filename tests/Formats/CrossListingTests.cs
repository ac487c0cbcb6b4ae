using System.Text.Json.Nodes;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Office;
using Timetabling.Reports.Figures;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>Student a enrolled in MA1, b in ST1, and c in PH1, which has no title. They sit one exam, in two rooms.</summary>
public sealed class CrossListingTests : IDisposable
{
    private static readonly ExamProblem Problem = Small
        .Session("abc")
        .With(0, exam => exam with
        {
            Id = "MA1",
            Title = "Probability",
            MaxRooms = 2,
            AlsoListedAs = ["ST1", "PH1"],
            Listings = [new("ST1", "Chance", [1]), new("PH1", "", [2])],
        }) with
    {
        Rooms = [new Room("R", 2), new Room("Q", 1)],
    };

    private static readonly Timetable Held = new([new Placement(0, [new(0, 2), new(1, 1)])]);

    private readonly Scratch scratch = new();

    // It has been a message, as on a server.
    private readonly Instance instance = Instance.Of(Problem.ToMessage().ToModel(), "", new());

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_students_row_has_their_own_code_and_title_and_reads_back()
    {
        TimetableFile.Write(instance, Held, scratch["s.csv"], new() { View = View.Student });

        var rows = File.ReadLines(scratch["s.csv"]).Skip(1).Select(line => line.Split(','));
        Assert.Equal(
            ["a MA1 R Probability", "b ST1 R Chance", "c PH1 Q Probability"],
            rows.Select(row => $"{row[0]} {row[1]} {row[4]} {row[5]}")
        );
        Assert.Equal(ExamOffice.Settle(instance.Problem, Held), instance.ReadTimetable(scratch["s.csv"]));
    }

    [Fact]
    public void So_has_their_calendar_whose_entry_is_the_same_as_everyones()
    {
        Ical.Net.CalendarComponents.CalendarEvent Entry(string? student)
        {
            TimetableFile.Write(instance, Held, scratch["c.ics"], new() { Student = student });
            return Ical.Net.Calendar.Load(File.ReadAllText(scratch["c.ics"]))!.Events.Single();
        }

        Assert.Equal("MA1 Probability", Entry("a").Summary);
        Assert.Equal("ST1 Chance", Entry("b").Summary);
        Assert.Equal("MA1 / ST1 / PH1 Probability", Entry(null).Summary);
        Assert.Equal(Entry(null).Uid, Entry("b").Uid);
    }

    [Fact]
    public void So_has_the_reports_search()
    {
        var index = JsonNode.Parse(new SearchIndex(new(new(Problem), Held)).ToJson(null))!;
        var student = index["kinds"]!["student"]!.AsArray().Single(own => $"{own![0]}" == "b")!.AsArray();
        var line = index["lines"]![(int)Assert.Single(student.Skip(1))!]!;

        Assert.Equal("ST1 | Chance · also MA1 and PH1 | R · 2 students", $"{line[2]} | {line[3]} | {line[4]}");
    }

    [Theory]
    [InlineData("XX1", 1, "code")]
    [InlineData("ST1", 5, "students")]
    public void A_message_cannot_list_another_exams_code_or_student(string code, int student, string field)
    {
        var message = Problem.With(0, exam => exam with { Listings = [new(code, "", [student])] }).ToMessage();

        Assert.Equal($"problem.exams.exams[0].listings[0].{field}", Assert.Throws<FieldException>(() => message.ToModel()).Path);
    }
}
