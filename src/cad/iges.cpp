#include "cad/iges.h"

#include "cad/channel.h"
#include "cad/entities.h"

#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESToBRep.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <algorithm>
#include <cstdio>

namespace cad
{
namespace
{

constexpr size_t record_width = 80;
constexpr size_t section_column = 72;

/* A file in an old code page arrives as UTF-8, which has moved the columns after each accent. */
std::string in_single_bytes(const std::string &record)
{
    std::string narrow;
    for (const char16_t character :
         std::u16string(TCollection_ExtendedString(record.c_str(), true).ToExtString())) {
        narrow.push_back(character < 256 ? static_cast<char>(character) : '?');
    }
    return narrow;
}

/* One record on each line, whatever ended the lines; some files have nothing between records. */
std::vector<std::string> split_records(const std::string &text)
{
    std::vector<std::string> records;
    for (size_t start = 0; start < text.size();) {
        const size_t end = std::min(text.find_first_of("\r\n\x1a", start), text.size());
        std::string line = text.substr(start, end - start);
        line.erase(line.find_last_not_of(" \t") + 1);
        line = line.size() > record_width ? in_single_bytes(line) : line;
        const size_t step = line.size() % record_width == 0 ? record_width : line.size();
        for (size_t at = 0; at < line.size(); at += step) {
            records.push_back(line.substr(at, step));
        }
        start = end + 1;
    }
    return records;
}

bool is_in_section(const std::string &record, char section)
{
    return record.size() > section_column && record[section_column] == section;
}

/* Open CASCADE reads IGES only by a path. This file has no name, so nothing is left behind. */
void parse(IGESCAFControl_Reader &reader, const std::vector<std::string> &records)
{
    if (std::none_of(records.begin(), records.end(),
                     [](const std::string &record) { return is_in_section(record, 'T'); })) {
        fail(records.size(),
             "the file ends here, expected the rest of it and an IGES Terminate record");
    }
    FILE *const file = std::tmpfile();
    bool ok = file != nullptr;
    for (size_t i = 0; ok && i < records.size(); i++) {
        ok = std::fprintf(file, "%s\n", records[i].c_str()) > 0;
    }
    if (!ok || std::fseek(file, 0, SEEK_SET) != 0) {
        fail(0, std::string("cannot write a temporary file: ") + std::strerror(errno));
    }
    if (reader.ReadFile(("/dev/fd/" + std::to_string(fileno(file))).c_str()) != IFSelect_RetDone) {
        const auto odd =
            std::find_if(records.begin(), records.end(),
                         [](const std::string &record) { return record.size() != record_width; });
        fail(odd != records.end() ? static_cast<size_t>(odd - records.begin()) + 1 : 1,
             "cannot read this as IGES, expected numbered records of 80 columns");
    }
    std::fclose(file);
}

int type_of(const Entity &entity)
{
    return Handle(IGESData_IGESEntity)::DownCast(entity)->TypeNumber();
}

enum Type { subfigure = 308, group = 402, instance = 408, external_reference = 416, face = 510 };

/* The types from 200 to 499 are annotations, styles and properties, but for these. */
bool is_geometry(const Entity &entity)
{
    const int type = type_of(entity);
    return (type >= 100 && type < 200) || type >= 500 || type == subfigure || type == instance;
}

Hierarchy hierarchy_of(const Handle(XSControl_WorkSession) & session)
{
    const Handle(Interface_InterfaceModel) model = session->Model();
    const auto count = static_cast<size_t>(model->NbEntities()) + 1;
    Hierarchy hierarchy{std::vector<std::vector<int>>(count), std::vector<double>(count, 1)};
    for (int i = 1; i <= model->NbEntities(); i++) {
        const int type = type_of(model->Value(i));
        if (type == subfigure || type == group || type == instance) {
            for (Interface_EntityIterator at = session->Graph().Shareds(model->Value(i)); at.More();
                 at.Next()) {
                hierarchy.children[static_cast<size_t>(i)].push_back(model->Number(at.Value()));
            }
        }
    }
    return hierarchy;
}

std::string unit_of(const IGESData_GlobalSection &header)
{
    static const std::pair<double, const char *> units[] = {
        {25.4e-6, "microinch"}, {1e-3, "um"},    {25.4e-3, "mil"}, {1, "mm"},   {10, "cm"},
        {25.4, "inch"},         {304.8, "foot"}, {1e3, "m"},       {1e6, "km"}, {1609344, "mile"}};
    for (const auto &[millimetres, name] : units) {
        if (std::abs(header.UnitValue() / millimetres - 1) < 1e-3) {
            return name;
        }
    }
    return "mm";
}

} // namespace

void read_iges(const std::string &text, Handle(TDocStd_Document) & document)
{
    IGESCAFControl_Reader reader;
    reader.SetReadVisible(true); /* blanked entities are construction geometry */
    reader.SetLayerMode(false);
    const std::vector<std::string> records = split_records(text);
    parse(reader, records);
    const Handle(IGESData_IGESModel) model = reader.IGESModel();
    const auto directory =
        std::find_if(records.begin(), records.end(),
                     [](const std::string &record) { return is_in_section(record, 'D'); });
    const Locator locate = [&](const Entity &entity) {
        const int number = 2 * model->Number(entity) - 1;
        return Whereabouts{"D" + std::to_string(number),
                           static_cast<size_t>(directory - records.begin() + number)};
    };
    report_damage(reader.WS(), locate, is_geometry);
    check_hierarchy(hierarchy_of(reader.WS()), *reader.WS(), locate);
    send(TP_CAD_UNIT, {}, unit_of(model->GlobalSection()));
    reader.Transfer(document, progress_between(0.2, 0.8));
    report_lost_faces(reader.WS(), locate, [](const Entity &entity, bool was_tried) {
        const int type = type_of(entity);
        return was_tried &&
               (type == face ||
                (IGESToBRep::IsTopoSurface(Handle(IGESData_IGESEntity)::DownCast(entity)) &&
                 Handle(IGESData_IGESEntity)::DownCast(entity)->SubordinateStatus() % 2 == 0));
    });
    for (int i = 1; i <= model->NbEntities(); i++) {
        if (type_of(model->Value(i)) == external_reference) {
            warn(locate(model->Value(i)).line, "a reference to another IGES file is not followed");
            break;
        }
    }
}

} // namespace cad
