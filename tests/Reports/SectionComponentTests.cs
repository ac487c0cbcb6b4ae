using System.Text.Json.Nodes;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Reports;
using Timetabling.Reports.Components;
using Timetabling.Reports.Figures;
using Timetabling.Tests.Support;
using static Timetabling.Tests.Reports.ComponentTests;

namespace Timetabling.Tests.Reports;

public class SectionComponentTests
{
    [Fact]
    public void Those_without_a_section_come_first_and_the_timetable_is_not_called_complete()
    {
        var text = Text(Html<Unplaced>(("View", ViewOf(Chemistry.Faulty))));

        Assert.Contains("0 of 5 events unplaced, 2 enrolments without a section, and 0 hard rules broken", text);
        Assert.Contains("Students without a section CHEM 2 students bob, G", text);
        Assert.DoesNotContain("Complete", text);
    }

    [Fact]
    public void A_clash_that_is_only_a_cost_is_listed_with_its_students() =>
        Assert.Equal(
            "CHEM-B, WEB 1 student ann Thu 10:00–11:50 in Lab and Tue/Thu 09:30–10:45",
            Text(Html<ClashList>(("View", ViewOf(Chemistry.Faulty))))
        );

    [Fact]
    public void Sections_are_listed_with_their_fill_and_groups_with_their_parts()
    {
        var text = Text(Html<SectionList>(("View", ViewOf(Chemistry.Sectioned))));

        Assert.Contains("2 sections in 1 course, with 2 full", text);
        Assert.Contains("CHEM CHEM-A lab Wed 13:00–14:50 Lab 3 3 CHEM-B", text);
        Assert.Contains("G (part 1) 2 CHEM-A G (part 2) 2 CHEM-B", text);
    }

    [Fact]
    public void Each_teacher_and_group_has_their_worst_days()
    {
        var text = Text(Html<PeoplesDays>(("View", ViewOf(Chemistry.Sectioned))));

        Assert.Contains("Days on campus Curie 0 h 50, Mon – – 3", text);
        Assert.Contains("G 1 h 50, Wed 3 h 10, Wed", text);
    }

    [Fact]
    public void The_grid_has_an_event_on_each_of_its_days_by_the_clock()
    {
        var text = Text(Html<Grid>(("View", ViewOf(Chemistry.Sectioned))));

        Assert.Equal(3, text.Split("09:00–09:50 CHEM-L also BIO-L Hall · Curie · 6 students").Length - 1);
        Assert.Equal(2, text.Split("09:30–10:45 WEB no room · weeks 1-2; 4 · 1 student").Length - 1);
        Assert.Contains("14:00–15:00 SHOW Hall + Lab", text);
    }

    [Fact]
    public void A_room_is_used_for_the_hours_of_all_its_meetings() =>
        Assert.Equal([210, 280], RoomUse.Of(ViewOf(Chemistry.Sectioned)).Select(use => Math.Round(use.Used * 60)));

    [Theory]
    [InlineData("student", "ann", "Clashes CHEM-B and WEB|Mon CHEM-L|Tue WEB|Wed CHEM-L|Thu WEB|Thu CHEM-B|Fri CHEM-L")]
    [InlineData("student", "bob", "No section CHEM|Mon CHEM-L|Wed CHEM-L|Fri CHEM-L|Fri SHOW")]
    [InlineData("group", "G (part 1)", "Mon CHEM-L|Wed CHEM-L|Wed CHEM-A|Fri CHEM-L")]
    [InlineData("group", "G", "No section CHEM|Mon CHEM-L|Wed CHEM-L|Wed CHEM-A|Fri CHEM-L")]
    public void A_student_is_shown_their_own_sections_and_what_is_wrong_with_them(string kind, string id, string expected)
    {
        var index = JsonNode.Parse(ViewOf(Chemistry.Faulty).Index.ToJson(null))!;

        var numbers = index["kinds"]![kind]!.AsArray().Single(subject => $"{subject![0]}" == id)!.AsArray().Skip(1);
        var lines = numbers.Select(number => index["lines"]![(int)number!]!);
        Assert.Equal(expected.Split('|'), lines.Select(line => $"{line[0]} {line[2]}"));
    }

    [Fact]
    public void Changes_list_who_has_left_a_section()
    {
        var html = Html<ChangeList>(("Problem", Chemistry.Week), ("Before", Chemistry.Sectioned), ("After", Chemistry.Faulty));

        Assert.Contains("ann CHEM-A CHEM-B 1 bob CHEM-B No section 1", Text(html));
        Assert.DoesNotContain("Nothing has changed", html);
    }

    private static TimetableView ViewOf(Timetable timetable) => new(new Survey(Chemistry.Week), timetable);
}
