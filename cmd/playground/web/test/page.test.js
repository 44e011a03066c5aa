// One process runs all the tests, so that they share the site and the browser.
import "./checking.js";
import "./evidence.js";
import "./panels.js";
import "./course.js";
import "./work.js";
import "./faults.js";
import "./help.js";
import "./phone.js";
