"""Each algorithm, with the values that the widgets of the three dialogs really give. Run by qgis_test.cpp."""

import os
import subprocess
import unittest
from unittest import mock

from in_qgis import InFolder, application, fence, layer, main, provider, saved
from qgis.core import (QgsProcessing, QgsProcessingFeatureSourceDefinition, QgsProcessingModelChildParameterSource,
                       QgsProcessingParameterFeatureSource, QgsProcessingParameterMultipleLayers,
                       QgsProcessingParameterVectorLayer, QgsProject, QgsVectorLayer)
from windows import (add_step, batch_cell, batch_dialog, from_input, log_of, model_with, photograph, press_run,
                     project_context, run_dialog, saved_and_opened, step_dialog, step_widgets)

TOWN = os.path.join(os.environ.get("SEPCIRCLE_REFERENCE", ""), "data", "liechtenstein.gpkg")


def well():
    return layer("Point", "POINT (2 4)")


def strip():
    return layer("Polygon", "POLYGON ((0 0, 30 0, 30 10, 0 10, 0 0))")


def posts():
    return layer("Point", "POINT (0 0)", "POINT (8 0)", "POINT (4 8)")


JOBS = {
    "largest": ({"INPUT": well, "OBSTACLES": fence}, {}, "radius", [3]),
    "centered": ({"INPUT": well, "OBSTACLES": fence}, {}, "radius", [2]),
    "smallest": ({"INPUT": well, "OBSTACLES": fence}, {}, "radius", [0]),
    "enclosing": ({"INPUT": fence}, {}, "radius", [7.5]),
    "inscribed": ({"INPUT": fence}, {}, "radius", [3]),
    "empty": ({"OBSTACLES": posts}, {}, "radius", [5]),
    "cell": ({"INPUT": well, "OBSTACLES": fence}, {}, "cell_id", [1]),
    "pack": ({"INPUT": strip}, {"RADIUS": 5}, "center_x", [5, 15, 25]),
    "centerline": ({"INPUT": strip}, {}, "length", [20]),
    "narrowest": ({"INPUT": strip}, {}, "width", [10]),
    "passages": ({"OBSTACLES": posts}, {"BELOW": 8.5}, "width", [8]),
    "zones": ({"INPUT": posts}, {}, "color_id", [1, 2, 3]),
}
"""Each has the layers and the values that are required, and a field with its values."""


def values_in(result, field):
    opened = QgsVectorLayer(result) if isinstance(result, str) else result
    return [row[field] for row in opened.getFeatures()]


class Workflow(InFolder):
    maxDiff = None

    def result_of(self, dialog):
        added = press_run(dialog)
        self.assertTrue(added, log_of(dialog))
        dialog.close()
        return added[0]


class EachAlgorithm(Workflow):
    def jobs(self):
        self.assertEqual(set(JOBS), {algorithm.name() for algorithm in provider().algorithms()})
        for name, (layers, values, field, expected) in JOBS.items():
            QgsProject.instance().removeAllMapLayers()
            yield name, {key: make().id() for key, make in layers.items()}, values, field, expected

    def test_in_its_own_dialog(self):
        for name, layers, values, field, expected in self.jobs():
            with self.subTest(name):
                dialog = run_dialog(name, **layers, **values)
                photograph(dialog, f"run_{name}")
                self.assertEqual(values_in(self.result_of(dialog), field), expected)

    def test_in_a_batch(self):
        for name, layers, values, field, expected in self.jobs():
            with self.subTest(name):
                paths = [f"{self.folder}/{name}_{row}.gpkg" for row in range(2)]
                dialog = batch_dialog(name, *(layers | values | {"OUTPUT": path} for path in paths))
                photograph(dialog, f"batch_{name}")
                press_run(dialog)
                self.assertNotIn("failed", log_of(dialog))
                self.assertEqual([values_in(path, field) for path in paths], [expected] * 2)
                dialog.close()

    def test_in_a_model_from_the_designer(self):
        for name, layers, values, field, expected in self.jobs():
            with self.subTest(name):
                model = model_with(*(QgsProcessingParameterFeatureSource(key.lower(), key.title()) for key in layers))
                dialog = step_dialog(model, name, **{key: from_input(key.lower()) for key in layers}, **values, OUTPUT="out")
                photograph(dialog, f"designer_{name}")
                add_step(model, dialog)
                self.assertEqual(model.validate(), (True, []))
                dialog = run_dialog(saved_and_opened(model), **{key.lower(): own for key, own in layers.items()})
                self.assertEqual(values_in(self.result_of(dialog), field), expected)


class Models(Workflow):
    def setUp(self):
        super().setUp()
        self.well = layer("Point", "POINT (0 0)")
        self.near, self.far = (layer("LineString", f"LINESTRING ({x} -9, {x} 9)") for x in (50, -80))

    def radius_from(self, model, settings, **sources):
        """A clearance of 30 leaves 20 if it is the near wall's, and 50 if it is the far one's."""
        add_step(model,
                 step_dialog(model, "centered", INPUT=self.well.id(), LAYER_SETTINGS=settings, OUTPUT="out", **sources))
        dialog = run_dialog(saved_and_opened(model), **self.given)
        added = press_run(dialog)
        dialog.close()
        return values_in(added[0], "radius")[0] if added else log_of(dialog).partition("Input parameters")[2]

    def test_a_layer_is_known_by_its_input(self):
        self.given = {"main_roads": self.near.id(), "paths": self.far.id()}
        for kind in QgsProcessingParameterFeatureSource, QgsProcessingParameterVectorLayer:
            def radius(name):
                model = model_with(kind("main_roads", "Busy roads"), kind("paths", "Paths"))
                return self.radius_from(model, [name, "30", ""], OBSTACLES=from_input("paths"),
                                        ADD_OBSTACLES=[from_input("main_roads")])

            self.assertEqual([radius(name) for name in ("main_roads", "@main_roads", "Busy roads", "Paths")],
                             [20, 20, 20, 50])
            self.assertIn("as 2 obstacle layers are called", radius("LineString"))
            self.assertIn("not one of the obstacle layers (main_roads, paths)", radius("rivers"))

    def test_an_input_may_be_several_layers_or_none(self):
        def radius(more):
            self.given = {"paths": self.far.id(), "more": more}
            model = model_with(QgsProcessingParameterFeatureSource("paths", "Paths"),
                               QgsProcessingParameterMultipleLayers("more", "More", QgsProcessing.TypeVectorLine),
                               QgsProcessingParameterFeatureSource("spare", "Spare", optional=True))
            return self.radius_from(model, ["More", "30", "", "Spare", "5", ""], OBSTACLES=from_input("paths"),
                                    ADD_OBSTACLES=[from_input("more"), from_input("spare")])

        self.assertEqual(radius([layer("Point", "POINT (0 45)").id(), self.near.id()]), 15)

    def test_a_layer_is_known_by_its_step_unless_two_have_one_name(self):
        self.given = {}

        def radius(*names):
            model, outputs = model_with(), []
            for name, wall in zip(names, [self.near, self.far]):
                dialog = step_dialog(model, application.processingRegistry().createAlgorithmById("native:fixgeometries"),
                                     INPUT=wall.id())
                dialog.widget.widget.descriptionBox.setText(name)
                outputs.append(QgsProcessingModelChildParameterSource.fromChildOutput(add_step(model, dialog), "OUTPUT"))
            return self.radius_from(model, ["Mend roads", "30", ""], OBSTACLES=outputs[0], ADD_OBSTACLES=outputs[1:])

        self.assertEqual([radius("Mend roads", "Mend paths"), radius("Mend paths", "Mend roads")], [20, 50])
        self.assertIn("several inputs or steps called 'Mend roads'", radius("Mend roads", "Mend roads"))

    def test_more_obstacles_may_be_a_selection(self):
        posts = layer("Point", "POINT (0 5)", "POINT (0 7)")
        posts.selectByIds([2])
        self.given = {"posts": QgsProcessingFeatureSourceDefinition(posts.id(), True)}
        model = model_with(QgsProcessingParameterFeatureSource("posts", "Posts"))
        self.assertEqual(self.radius_from(model, "", OBSTACLES=self.far.id(), ADD_OBSTACLES=[from_input("posts")]), 7)

    def test_the_zeros_of_a_new_row_leave_no_obstacle_out(self):
        self.given = {"roads": self.near.id()}
        model = model_with(QgsProcessingParameterFeatureSource("roads", "Roads"))
        self.assertEqual(self.radius_from(model, ["Roads", "30", "0", "0", "0", "0"], OBSTACLES=from_input("roads")), 20)

    def test_fields_are_typed_with_semicolons(self):
        model = model_with()
        add_step(model, step_dialog(model, "enclosing", INPUT=self.well.id(), FIELDS=" radius; ", OUTPUT="out"))
        self.assertEqual(self.result_of(run_dialog(saved_and_opened(model))).fields().names()[-2:],
                         ["blocker_id", "radius_2"])

    def test_obstacles_do_not_start_as_the_input(self):
        model = model_with(QgsProcessingParameterFeatureSource("wells", "Wells"))
        dialog = step_dialog(model, "largest", INPUT=from_input("wells"), OUTPUT="out")
        self.assertEqual(step_widgets(dialog)["OBSTACLES"].value().parameterName(), "")
        add_step(model, dialog)
        dialog = run_dialog(saved_and_opened(model), wells=self.well.id())
        self.assertEqual(press_run(dialog), [])
        self.assertIn('choose a layer for "Obstacles"', log_of(dialog))


class Names(Workflow):
    def test_a_batchs_results_are_named_as_qgiss_own_are(self):
        """QGIS names a layer after its file, unless that is in the system's temporary folder."""
        def names(algorithm, stem):
            dialog = batch_dialog(algorithm, *({"INPUT": fence().id(), "OUTPUT": f"{self.folder}/{stem}{ending}"}
                                               for ending in ("1.gpkg", "2.shp")))
            dialog.mainWidget().checkLoadLayersOnCompletion.setChecked(True)
            return sorted(own.name() for own in press_run(dialog))

        centroids = application.processingRegistry().createAlgorithmById("native:centroids")
        os.mkdir("temporary")
        with mock.patch.dict(os.environ, TMPDIR=f"{self.folder}/temporary"):
            self.assertEqual(names(centroids, "theirs"), ["theirs1", "theirs2"])
            self.assertEqual(names("inscribed", "ours"), ["ours1", "ours2"])


class LayersOfOneName(Workflow):
    def test_each_keeps_its_clearance_when_their_order_changes(self):
        near, far = (layer("LineString", f"LINESTRING ({x} -9, {x} 9)") for x in (50, -80))
        third = layer("LineString", "LINESTRING (0 99, 1 99)")
        dialog = run_dialog("centered", INPUT=layer("Point", "POINT (0 0)"), OBSTACLES=third,
                            ADD_OBSTACLES=[near.id(), far.id()])
        wrappers = dialog.mainWidget().wrappers
        wrappers["LAYER_SETTINGS"].rows[1].clearance.setText("30")
        wrappers["ADD_OBSTACLES"].setParameterValue([far.id(), near.id()], project_context())
        self.assertEqual([row.clearance.text() for row in wrappers["LAYER_SETTINGS"].rows], ["", "", "30"])
        self.assertEqual(values_in(self.result_of(dialog), "radius"), [20])

    def test_a_batch_fills_settings_down_to_the_files_of_each_row(self):
        rows = []
        for x in 50, 80:
            os.mkdir(str(x))
            rows.append({"INPUT": layer("Point", "POINT (0 0)").id(), "OUTPUT": f"{self.folder}/{x}/out.gpkg",
                         "OBSTACLES": saved(layer("LineString", f"LINESTRING ({x} -9, {x} 9)"), f"{x}/roads.shp")})
        dialog = batch_dialog("centered", *rows)
        batch_cell(dialog, 0, "LAYER_SETTINGS").rows[0].clearance.setText("30")
        panel = dialog.mainWidget()
        panel.tblParameters.cellWidget(0, panel.parameter_to_column["LAYER_SETTINGS"]).fillDown()
        press_run(dialog)
        self.assertEqual([values_in(row["OUTPUT"], "radius") for row in rows], [[20], [50]])


@unittest.skipUnless(os.path.exists(TOWN), "it needs the reference folder's data/liechtenstein.gpkg")
class Town(Workflow):
    """The command's radii are the reference."""

    def setUp(self):
        super().setUp()
        self.buildings, self.roads = (f"{TOWN}|layername={name}" for name in ("buildings", "roads"))
        self.assertEqual(subprocess.run(["sepcircle", "largest", self.buildings, self.roads, "command.gpkg", "-q"],
                                        env={"PATH": os.environ["PATH"]}).returncode, 0)
        self.radii = values_in("command.gpkg", "radius")
        self.assertEqual(len(self.radii), 3723)

    def test_in_a_model_from_the_designer(self):
        model = model_with(*(QgsProcessingParameterFeatureSource(name, name.title()) for name in ("buildings", "roads")))
        add_step(model,
                 step_dialog(model, "largest", INPUT=from_input("buildings"), OBSTACLES=from_input("roads"), OUTPUT="out"))
        dialog = run_dialog(saved_and_opened(model), buildings=self.buildings, roads=self.roads)
        self.assertEqual(values_in(self.result_of(dialog), "radius"), self.radii)

    def test_in_a_batch_of_three_files(self):
        rows = []
        for third, extension in enumerate(["gpkg", "shp", "geojson"]):
            part = QgsVectorLayer(f"{self.buildings}|subset=(fid - 1) / 1241 = {third}")
            rows.append({"INPUT": saved(part, f"part{third}.{extension}"), "OBSTACLES": self.roads,
                         "OUTPUT": f"{self.folder}/out{third}.gpkg"})
        dialog = batch_dialog("largest", *rows)
        photograph(dialog, "batch_town")
        press_run(dialog)
        self.assertNotIn("failed", log_of(dialog))
        self.assertEqual([radius for row in rows for radius in values_in(row["OUTPUT"], "radius")], self.radii)


if __name__ == "__main__":
    main()
